import { isObject, isPlainObject, toStringTag, type Fields } from '../platform/objects.js';
import type { EntryEndings } from './encode/table-text.js';
import type { Type } from './registry.js';

/** In `matches`, stands for arrays with holes or named keys. */
export const IRREGULAR_ARRAY = 'irregular array';

export const NO_TYPES: Type[] = [];

const NOT_AN_OBJECT = ['undefined', 'number', 'bigint', 'symbol', 'function'];

function accepting(types: Type[], ...kinds: string[]): Type[] {
  return types.filter(({ matches }) => !matches || kinds.some((kind) => matches.includes(kind)));
}

/** For each kind of value, the types whose test is worth running, highest priority first. */
export class Dispatch {
  readonly #plainObjects: Type[];
  readonly #regularArrays: Type[];
  readonly #irregularArrays: Type[];
  /** For an irregular array that a replacer returned, which typeson would not test at all. */
  readonly #irregularPayloads: Type[];
  /** @internal */
  readonly channel: Type['channel'];
  readonly base64Types: Type[];
  /** Filled by the writer. */
  readonly entryEndings: EntryEndings = new Map();
  readonly #nonPlain: Type[];
  readonly #anyObject: Type[];
  readonly #byKind = new Map<string, Type[]>();
  readonly #byClaimedTag = new Map<string, Type[]>();

  /** Takes both lists lowest priority first. */
  constructor(plainTypes: Type[], nonPlainTypes: Type[]) {
    const plain = [...plainTypes].reverse();
    this.#plainObjects = accepting(plain, 'Object', 'object');
    this.#regularArrays = accepting(plain, 'Array', 'object');
    this.#irregularArrays = accepting(plain, 'Array', 'object', IRREGULAR_ARRAY);
    this.#irregularPayloads = plain.filter(({ matches }) => matches?.includes(IRREGULAR_ARRAY));
    this.#nonPlain = [...nonPlainTypes].reverse();
    this.channel = this.#nonPlain.find(({ channel }) => channel)?.channel;
    this.base64Types = nonPlainTypes.filter((type) => type.checksBase64);
    this.#anyObject = this.#nonPlain.filter(
      ({ matches }) => !matches || matches.some((kind) => !NOT_AN_OBJECT.includes(kind)),
    );
    for (const tag of new Set(this.#anyObject.flatMap(({ matches }) => matches ?? []))) {
      // Anything can claim a tag, so when the types that expect it decline, all others are tried.
      const likely = accepting(this.#anyObject, tag, 'object');
      while (!likely.at(-1)!.matches?.includes(tag)) likely.pop();
      this.#byClaimedTag.set(tag, [...new Set([...likely, ...this.#anyObject])]);
    }
  }

  /** Whether any type wants to see plain objects or regular arrays. */
  get testsPlainData(): boolean {
    return this.#plainObjects.length + this.#regularArrays.length > 0;
  }

  /** For an array, this gives only the types that are tried before those of {@link forArray}. */
  forValue(value: unknown, isPayload: boolean): Type[] {
    if (!isObject(value))
      return this.#byKind.get(typeof value) ?? this.#remember(typeof value, typeof value);
    const prototype = Object.getPrototypeOf(value) as unknown;
    if (prototype === Array.prototype) return NO_TYPES;
    const claimed = (value as Fields)[Symbol.toStringTag];
    if (typeof claimed === 'string' && (claimed !== 'Object' || !isPlainObject(value))) {
      return this.#byClaimedTag.get(claimed) ?? this.#anyObject;
    }
    const classString = Object.prototype.toString.call(value);
    if (
      classString === '[object Object]' &&
      (prototype === Object.prototype || isPlainObject(value))
    ) {
      return isPayload ? NO_TYPES : this.#plainObjects;
    }
    return (
      this.#byKind.get(classString) ?? this.#remember(classString, toStringTag(value), 'object')
    );
  }

  forArray(mayBeIrregular: boolean, isPayload: boolean): Type[] {
    if (isPayload) return mayBeIrregular ? this.#irregularPayloads : NO_TYPES;
    return mayBeIrregular ? this.#irregularArrays : this.#regularArrays;
  }

  #remember(key: string, ...kinds: string[]): Type[] {
    const types = accepting(this.#nonPlain, ...kinds);
    this.#byKind.set(key, types);
    return types;
  }
}
