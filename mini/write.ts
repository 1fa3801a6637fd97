// Copies a graph into a JSON tree, and lists the paths whose values stand for something else.
// It goes breadth first, which needs no recursion and puts each shared object at its shortest path.
import { isLive } from './error-types.js';
import { joinPath, toDocument, type Entry } from './format.js';
import { MAX_DEPTH } from './limits.js';
import type { Options } from './options.js';
import type { Type, Types, WritingState } from './type.js';
import { refuse, tooCostly } from './typeson-error.js';
import { isItsFields, isJsonPrimitive, toJsonOf } from './untyped.js';
import { isContainer, isObject, shallowCopy, tagOf, type Fields } from './values.js';

/** A position in the document. */
interface Place {
  parent?: Place;
  key: string | number;
  depth: number;
  /** The types that stand here, outermost first. */
  names: string[];
  /** The container here: a shallow copy, whose members are the originals until it is visited. */
  copy?: Fields;
  /** Spelled on demand, since most places need no entry. */
  path?: string;
}

/** Where an object was written. For most objects, that is simply their place. */
interface Occurrence extends Partial<Place> {
  /** How many types lie over the object there, which a reference to it must skip. */
  skips?: number;
  /** The value whose payload or `toJSON` result it was. */
  owner?: unknown;
}

function pathOf(place: Partial<Place>): string {
  return (place.path ??= joinPath(pathOf(place.parent!), `${place.key}`));
}

export function write(root: unknown, types: Types, options: Options): unknown {
  const entries: Entry[] = [];
  const occurrences = new Map<unknown, Occurrence>();
  const queue: Place[] = [];
  const queueInErrors: Place[] = [];
  const typesForPlainData = types.filter((type) => type.testPlainObjects);
  let isInError = false;
  const state: WritingState = {
    cost: 0,
    seen: new Map(),
    options,
    keeps: (value) => !isLeftOut(value),
  };

  function typeOf(value: unknown, owner?: unknown): Type | undefined {
    const isPlain = isContainer(value);
    const tag = isPlain ? '' : tagOf(value);
    return (isPlain ? typesForPlainData : types).find((type) =>
      type.test?.(value, tag, owner, state),
    );
  }

  function isLeftOut(value: unknown): boolean {
    const mayGo =
      (isInError && isLive(value)) || (options.onUnsupported === 'omit' && !isItsFields(value));
    return mayGo && !isJsonPrimitive(value) && !typeOf(value) && !toJsonOf(value);
  }

  /**
   * Gives what the document holds for a value, or `undefined` if it is left out.
   *
   * @param owner The value whose payload or `toJSON` result this one is.
   */
  function encode(value: unknown, place: Place, owner?: unknown): unknown {
    if (isJsonPrimitive(value)) return value;
    const { names } = place;
    const first = occurrences.get(value);
    // A replacer may reuse one scratch object, so a second result is shared only if its owner holds it.
    if (first && !(first.owner && owner && !Object.values(owner).includes(value))) {
      names.push(`#${first.skips || ''}`);
      return `#${pathOf(first)}`;
    }
    if (isLeftOut(value)) return undefined;
    const skips = names.length;
    const output = convert(value, place, owner);
    // A primitive from `toJSON` is repeated at each occurrence, as JSON has it.
    const hasIdentity = isObject(output) || (output !== undefined && names.length > skips);
    if (hasIdentity && isObject(value)) {
      occurrences.set(value, skips || owner ? { path: pathOf(place), skips, owner } : place);
    }
    return output;
  }

  /** Writes a value at its first occurrence: by its type, by its `toJSON`, or as its fields. */
  function convert(value: unknown, place: Place, owner: unknown): unknown {
    if (place.depth++ > MAX_DEPTH) tooCostly(pathOf(place));
    const type = typeOf(value, owner);
    if (type) {
      place.names.push(type.name);
      state.path = pathOf(place);
      return encode(type.replace!(value, state), place, value);
    }
    const toJson = toJsonOf(value);
    // A `toJSON` that gives `this`, or another of its kind, is not called again.
    if (toJson && toJson !== toJsonOf(owner)) {
      return encode(toJson.call(value, `${place.key}`), place, value);
    }
    if (!isItsFields(value)) {
      refuse('UNSUPPORTED_VALUE', `the ${(value as object).constructor?.name}`, pathOf(place));
    }
    const copy = (place.copy = shallowCopy(value));
    if (toJson) delete copy.toJSON;
    (isInError || place.names.includes('error') ? queueInErrors : queue).push(place);
    return copy;
  }

  function visit(value: unknown, place: Place): unknown {
    const output = encode(value, place);
    const { names } = place;
    if (output !== undefined && names.length) {
      entries.push([pathOf(place), names.length > 1 ? names.reverse() : names[0]]);
    }
    return output;
  }

  function visitMembers(parent: Place): void {
    const copy = parent.copy!;
    const isArray = Array.isArray(copy);
    // Listing the keys of a long array would be slow.
    const keys = isArray ? copy : Object.keys(copy);
    for (let index = 0; index < keys.length; index++) {
      const key = isArray ? index : keys[index];
      if (isJsonPrimitive(copy[key])) continue;
      const output = visit(copy[key], { parent, key, depth: parent.depth, names: [] });
      // As in JSON, a property that is left out goes, and an element becomes `null`.
      if (output === undefined && !isArray) delete copy[key];
      else copy[key] = output ?? null;
    }
  }

  const data = visit(root, { path: '', key: '', depth: 0, names: [] });
  // Each queue grows while its loop runs. Errors go last, so that an object which also stands
  // outside them is written there, where no part of it is left out unless the caller asks.
  for (const place of queue) visitMembers(place);
  isInError = true;
  for (const place of queueInErrors) visitMembers(place);
  // A root that is left out is written as `undefined`.
  return data === undefined ? write(data, types, options) : toDocument(data, entries);
}
