// A replacer sees payloads, and `5` does not say whether it is a Date. This follows each payload
// wherever a replacer moves it, by noting which of them the replacer reads.
import { valueError } from '../../core/errors.js';
import { isContainer, targetOf, type Place } from '../../core/write/place.js';
import { defineOwn, isObject, isPlainObject, type Fields } from '../../platform/objects.js';

/** A value that a replacer may have taken, and its place if it has a type or is a reference. */
interface Read {
  value: unknown;
  key: string;
  origin: Place | undefined;
}

const isTree = (value: unknown): value is Fields => Array.isArray(value) || isPlainObject(value);

function kindOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

/** Tells whether the members of `part` stand in `whole` in the same order. */
function keepsOrder(part: unknown[], whole: unknown[]): boolean {
  let at = 0;
  return part.every((member) => (at = whole.indexOf(member, at) + 1) > 0);
}

export class Origins {
  /** For each object or array: the places that its members come from. */
  readonly #members = new Map<object, Map<string, Place>>();
  /** The containers that the walk made, each with its place. */
  readonly #walked = new Map<unknown, Place>();
  readonly #payloads = new Map<Place, unknown>();
  /** What walked containers held before the running replacer changed them in place. */
  readonly #changed = new Map<Fields, Fields>();
  readonly #valuesIn = new WeakMap<object, Set<unknown>>();
  #reads: Read[] = [];
  #isListening = false;

  /** Turns the walked tree back into a graph of payloads, with the shared objects at each sight. */
  constructor(places: Place[]) {
    const typedPrimitives = new Set<unknown>();
    for (const place of places) {
      const payload = this.payloadOf(place);
      if (isContainer(place)) this.#walked.set(payload, place);
      if (!place.parent || payload === undefined || !(place.names || isObject(payload))) continue;
      (place.parent.value as Fields)[place.key] = payload;
      this.#setOrigin(place.parent.value as Fields, `${place.key}`, place);
      if (!isObject(payload)) typedPrimitives.add(payload);
    }
    if (typedPrimitives.size === 0) return;
    for (const container of this.#walked.keys()) {
      if (!isTree(container)) continue;
      // Plain values that look like a payload are followed too, or they could be taken for it.
      for (const key of Object.keys(container))
        if (typedPrimitives.has(container[key])) this.#watch(container, key);
    }
  }

  /** What the document holds at a place, or at the end of its references. */
  payloadOf(place: Place): unknown {
    if (!targetOf(place)) return place.value;
    const way = new Set<Place>();
    let end = place;
    for (; targetOf(end) && !this.#payloads.has(end) && !way.has(end); end = targetOf(end)!)
      way.add(end);
    // A value that is its own payload has nothing else to show.
    const payload = targetOf(end)
      ? this.#payloads.has(end)
        ? this.#payloads.get(end)
        : '#'
      : end.value;
    for (const link of way) this.#payloads.set(link, payload);
    return payload;
  }

  /** Tells whether a value is an object or array that a replacer made. */
  isMade(value: unknown): value is Fields {
    return isTree(value) && !this.#walked.has(value);
  }

  /** The place that a member comes from, though a replacer may have changed its value. */
  originOf(holder: object, key: string, value: unknown): Place | undefined {
    const origin = this.#members.get(holder)?.get(key);
    return origin && this.payloadOf(origin) === value
      ? origin
      : (this.#walked.get(value) ?? origin);
  }

  /** Calls a replacer on `holder[key]`, and gives its result with the place that this comes from. */
  follow(
    holder: Fields,
    key: string,
    given: unknown,
    origin: Place | undefined,
    call: () => unknown,
  ): [unknown, Place | undefined] {
    this.#reads = [];
    this.#isListening = true;
    const result = call();
    this.#isListening = false;
    if (result === given && this.#changed.size === 0 && this.#reads.length === 0)
      return [result, origin];

    // The members of what an earlier call made are not watched, so all of them count as read.
    if (this.isMade(given)) {
      for (const [name, value] of Object.entries(given)) {
        this.#reads.push({ value, key: name, origin: this.#members.get(given)?.get(name) });
      }
    }
    this.#reads.push({ value: given, key, origin });
    const reads = groupByValue(this.#reads);
    for (const [container, before] of this.#changed)
      this.#trace(container, container, reads, before);
    // A walked object can also have gained keys.
    if (isTree(result) && !this.#changed.has(result)) this.#trace(result, given, reads);
    this.#changed.clear();

    if (result === given) return [result, origin];
    const moved =
      this.#walked.get(result) ?? reads.get(result)?.find((read) => read.origin)?.origin;
    if (moved) return [result, reads.get(result)?.some((read) => !read.origin) ? undefined : moved];
    return [result, this.#isEdit(result, given, holder) ? origin : undefined];
  }

  /** Tells whether a value is a changed form of a payload, rather than something else in its place. */
  #isEdit(value: unknown, payload: unknown, holder: object): boolean {
    if (kindOf(value) !== kindOf(payload)) return false;
    if (isObject(value)) return !this.#walked.has(value);
    if (!this.#valuesIn.has(holder)) this.#valuesIn.set(holder, new Set(Object.values(holder)));
    return !this.#valuesIn.get(holder)!.has(value);
  }

  #setOrigin(holder: object, key: string, origin: Place | undefined): void {
    if (!origin) return void this.#members.get(holder)?.delete(key);
    if (!this.#members.get(holder)?.set(key, origin))
      this.#members.set(holder, new Map([[key, origin]]));
  }

  #watch(container: Fields, key: string): void {
    const value = container[key];
    const origin = this.#members.get(container)?.get(key);
    Object.defineProperty(container, key, {
      get: () => {
        if (this.#isListening) this.#reads.push({ value, key, origin });
        return value;
      },
      set: (next: unknown) => {
        if (!this.#changed.has(container)) this.#changed.set(container, this.#snapshot(container));
        defineOwn(container, key, next);
      },
    });
  }

  #snapshot(container: Fields): Fields {
    const { length } = this.#reads;
    const copy = Array.isArray(container) ? [...container] : { ...container };
    this.#reads.length = length;
    return copy as Fields;
  }

  /** Finds the origins of all that a replacer has put into `made`, which stands for `source`. */
  #trace(made: Fields, source: unknown, reads: Map<unknown, Read[]>, before = source): void {
    const taken = new Map<unknown, [holder: Fields, key: string][]>();
    const pairs = new Map<Fields, [source: unknown, before: unknown]>([[made, [source, before]]]);
    for (const [holder, [model, members]] of pairs) {
      const isList = Array.isArray(holder);
      // In a list of another length, an index says nothing of where an element was.
      const isAlike =
        isTree(members) &&
        kindOf(members) === kindOf(holder) &&
        (!isList || members.length === holder.length);
      for (const key of Object.keys(holder)) {
        if (Object.getOwnPropertyDescriptor(holder, key)!.get) continue;
        const value = holder[key];
        const old = isAlike ? members[key] : undefined;
        const origin = isAlike ? this.#members.get(model as object)?.get(key) : undefined;
        if (this.isMade(value) && !pairs.has(value)) pairs.set(value, [old, old]);
        if (isAlike && old === value && (!isList || !reads.has(value))) {
          this.#setOrigin(holder, key, origin);
          const sources = reads.get(value);
          const index =
            sources?.findIndex((read) => read.key === key && read.origin === origin) ?? -1;
          if (index >= 0) sources!.splice(index, 1);
        } else if (reads.has(value) && !isObject(value)) {
          if (!taken.get(value)?.push([holder, key])) taken.set(value, [[holder, key]]);
        } else {
          this.#setOrigin(
            holder,
            key,
            origin && this.#isEdit(value, old, members as object) ? origin : undefined,
          );
        }
      }
    }
    const isInOrder =
      !Array.isArray(made) ||
      !Array.isArray(before) ||
      keepsOrder(
        made.filter((member) => reads.has(member)),
        before,
      );
    for (const [value, targets] of taken) this.#assign(targets, reads.get(value)!, isInOrder);
  }

  /** Pairs equal values in the order in which they were read and written. */
  #assign(targets: [Fields, string][], reads: Read[], isInOrder: boolean): void {
    // A replacer may read a member more than once, as `sort` does.
    const seen = new Set<unknown>();
    const distinct = reads.filter(
      ({ origin, key }) => !seen.has(origin ?? key) && seen.add(origin ?? key),
    );
    const sources = targets.length > distinct.length ? reads : distinct;
    const kinds = new Set(distinct.map(({ origin }) => `${origin && typesOf(origin)}`));
    if (kinds.size > 1 && (sources.length !== targets.length || !isInOrder)) {
      const message = `The replacer has moved or dropped some of the values that are written as ${JSON.stringify(reads[0].value)}, and these differ in type. Change the value before you write it.`;
      throw valueError('UNSUPPORTED_VALUE', message);
    }
    targets.forEach(([holder, key], index) => this.#setOrigin(holder, key, sources[index]?.origin));
  }
}

function typesOf(place: Place): unknown {
  return (targetOf(place) ?? place).names;
}

function groupByValue(reads: Read[]): Map<unknown, Read[]> {
  const groups = new Map<unknown, Read[]>();
  for (const read of reads) if (!groups.get(read.value)?.push(read)) groups.set(read.value, [read]);
  return groups;
}
