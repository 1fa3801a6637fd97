// The types that write a promise, an iterable or a stream as the id of a part.
import type { Spec, StateObject } from '../../../core/spec.js';
import { cannotKeep } from '../../../core/write/untyped.js';
import { isObject, toStringTag } from '../../../platform/objects.js';
import type { Addition } from '../derive.js';
import type { PartKind } from '../format.js';
import { ignore, kindOf } from '../source.js';
import { streamDraft } from './draft-layer.js';
import { draftOf } from './draft.js';

/** Stands for an object literal that is a part, such as `{ async *[Symbol.asyncIterator]() {} }`. */
class Literal {
  constructor(readonly object: object) {}
}

const unwrap = (value: object): object => (value instanceof Literal ? value.object : value);

function accepts(value: unknown, state: StateObject, kind?: PartKind): boolean {
  if (!isObject(value)) return false;
  const found = kindOf(unwrap(value));
  if (!found || (kind && found !== kind)) return false;
  const draft = draftOf(state);
  if (!draft.isInError) return true;
  draft.hasLeftOut = true;
  // The `promise` type would wait for it. The rest is left to the codec's rules for errors.
  if (toStringTag(value) === 'Promise') throw cannotKeep('A promise inside an error');
  return false;
}

export function liveTypes(): Addition[] {
  /** @param usualTag An object with a tag that no type lists would meet the test of every type. */
  const partType = (kind: PartKind, usualTag: string): Spec => ({
    matches: ['object', usualTag],
    test: (value, state) => accepts(value, state, kind),
    replace: (value: object, state) => draftOf(state).name(unwrap(value), kind).id,
    // Only a type that can be read is named in the line.
    revive: ignore,
  });

  /** A spec tests either object literals or instances, so this hands a literal on as an instance. */
  const streamLiteral: Spec = {
    testPlainObjects: true,
    matches: ['Object'],
    test: (value, state) => accepts(value, state),
    replace: (object: object) => new Literal(object),
    hints: { layers: [streamDraft] },
  };

  return [
    { types: { streamPromise: partType('streamPromise', 'Promise') }, outranks: ['promise'] },
    {
      types: {
        streamIterable: partType('streamIterable', 'AsyncGenerator'),
        streamReadable: partType('streamReadable', 'ReadableStream'),
      },
      outranks: [],
    },
    { types: { streamLiteral }, outranks: 'all' },
  ];
}
