// The types that write a promise, an iterable or a stream as the id of a part.
import type { Spec } from '../../../core/spec.js';
import { isAnyError } from '../../../platform/brands.js';
import { isObject, toStringTag, type Fields } from '../../../platform/objects.js';
import type { Addition } from '../derive.js';
import type { PartKind } from '../format.js';
import { ignore, isAsyncIterable, isNodeStream, isWebStream } from '../source.js';
import type { Draft, Drafting } from './draft.js';
import { reach } from './reach.js';

/** Stands for an object literal that is a part, such as `{ async *[Symbol.asyncIterator]() {} }`. */
class Literal {
  constructor(readonly object: object) {}
}

const unwrap = (value: object): object => (value instanceof Literal ? value.object : value);

/** The kind of part that a value is, if any. */
export function kindOf(value: object): PartKind | undefined {
  if (typeof (value as Fields).then === 'function') return 'streamPromise';
  if (isWebStream(value)) return 'streamReadable';
  return isAsyncIterable(value) ? 'streamIterable' : undefined;
}

/**
 * An error often holds the socket or the query that failed. Reading the one would expose it, and
 * awaiting the other would run it again, so both are left to the codec's rules for errors.
 */
function isMachineryOfError(value: object, kind: PartKind, draft: Draft): boolean {
  if (!draft.errors) return false;
  if (kind === 'streamPromise' ? toStringTag(value) === 'Promise' : !isNodeStream(value)) {
    return false;
  }
  const inside = (draft.insideErrors ??= new Set());
  for (const error of draft.errors.splice(0)) reach(error, inside, () => true);
  return inside.has(value);
}

export function liveTypes(writer: Drafting): Addition[] {
  function accepts(value: unknown, kind: PartKind | undefined): boolean {
    if (!isObject(value)) return false;
    const found = kindOf(unwrap(value));
    if (!found || (kind && found !== kind)) return false;
    return !isMachineryOfError(value, found, writer.draft);
  }

  /** @param usualTag An object with a tag that no type lists would meet the test of every type. */
  const partType = (kind: PartKind, usualTag: string): Spec => ({
    matches: ['object', usualTag],
    test: (value) => accepts(value, kind),
    replace(value: object) {
      const part = writer.partOf(unwrap(value), kind);
      writer.draft.parts.push(part);
      return part.id;
    },
    // Only a type that can be read is named in the line.
    revive: ignore,
  });

  /** A spec tests either object literals or instances, so this hands a literal on as an instance. */
  const streamLiteral: Spec = {
    testPlainObjects: true,
    matches: ['Object'],
    test: (value) => accepts(value, undefined),
    replace: (object: object) => new Literal(object),
  };

  const streamErrorWatch: Spec = {
    matches: ['Error', 'Object'],
    test(value: unknown) {
      if (isAnyError(value)) (writer.draft.errors ??= []).push(value);
      return false;
    },
  };

  return [
    [{ streamPromise: partType('streamPromise', 'Promise') }, /^promise$/],
    [
      {
        streamIterable: partType('streamIterable', 'AsyncGenerator'),
        streamReadable: partType('streamReadable', 'ReadableStream'),
      },
      /^$/,
    ],
    [{ streamLiteral, streamErrorWatch }, /./],
  ];
}
