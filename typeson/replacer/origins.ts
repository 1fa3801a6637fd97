// A replacer sees payloads, and `5` does not say whether it is a Date. So each member that has such
// a value gets a getter, which tells when the replacer reads it. A `5` that the replacer then puts
// somewhere else has the origin of the `5` that it has read.
import { REFERENCE } from '../../core/format.js';
import { isContainer, targetOf, type Place } from '../../core/write/place.js';
import { defineOwn, holds, isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import { getJSONType } from '../inspect.js';
import { isJsonContainer } from './json-steps.js';
import { groupBy, keepsOrder, pair, useUp, type Member, type Reads } from './pairing.js';

/** The members of an object or array when it was last looked at. */
type Members = Map<string, Member>;

const valuesOf = (members: Iterable<Member>): unknown[] => [...members].map(({ value }) => value);

export class Origins {
  /** The containers that the walk made, and their places. Some inner parts of payloads have none. */
  readonly #walked = new Map<unknown, Place | undefined>();
  /** For a reference, the payload at its end. */
  readonly #payloads = new Map<Place, unknown>();
  /** The payloads that do not tell by themselves which types they have. */
  readonly #ambiguous = new Set<unknown>();
  readonly #members = new Map<unknown, Members>();
  /** The containers whose writing has begun. */
  readonly #entered = new Set<unknown>();
  readonly #overwritten = new Set<Member>();
  /** By their values, the last reads that nothing has accounted for. */
  readonly #strays = new Map<unknown, Member[]>();
  readonly #isIdle: boolean;
  /** Those of the running call of the replacer. */
  #reads: Reads | undefined;

  /** Turns the walked tree back into a graph of payloads, with the shared objects at each occurrence. */
  constructor(places: Place[]) {
    const originsIn = new Map<unknown, Map<string, Place>>();
    // Without types and references there is nothing to follow.
    this.#isIdle = !places.some(({ names }) => names);
    if (this.#isIdle) return;
    for (const place of places) {
      const payload = this.payloadOf(place);
      const holder = place.parent?.value as Fields | undefined;
      if (isContainer(place)) this.#walked.set(payload, place);
      if (payload === undefined || !(place.names || isObject(payload))) continue;
      if (!isObject(payload) || (targetOf(place) && place.names !== REFERENCE)) {
        this.#ambiguous.add(payload);
      }
      if (!holder) continue;
      // The entry of a symbol key is no place of the list.
      if (!this.#walked.has(holder)) this.#walked.set(holder, undefined);
      holder[place.key] = payload;
      originsIn.set(holder, (originsIn.get(holder) ?? new Map()).set(`${place.key}`, place));
    }
    // A number that is moved onto a Date must not pass for an edit of that Date.
    const kinds = new Set([...this.#ambiguous].map((payload) => typeof payload));
    for (const holder of this.#walked.keys() as Iterable<Fields>) {
      // Any other object is the caller's own.
      if (!Array.isArray(holder) && !isPlainObject(holder)) continue;
      const members: Members = new Map();
      const origins = originsIn.get(holder);
      for (const [key, value] of Object.entries(holder)) {
        const member = { holder, key, value, origin: origins?.get(key) };
        if (isObject(value) && !this.#walked.has(value)) this.#walked.set(value, undefined);
        members.set(key, member);
        if (this.#ambiguous.has(value) || (!isObject(value) && kinds.has(typeof value)))
          this.#watch(member);
      }
      this.#members.set(holder, members);
    }
  }

  /** What the document holds at a place, or at the end of its references. */
  payloadOf(place: Place): unknown {
    const way: Place[] = [];
    let end = place;
    for (; targetOf(end) && !this.#payloads.has(end); end = targetOf(end)!) {
      way.push(end);
      // This stays for a value that is its own payload, and so has nothing else to show.
      this.#payloads.set(end, REFERENCE);
    }
    const payload = targetOf(end) ? this.#payloads.get(end) : end.value;
    for (const link of way) this.#payloads.set(link, payload);
    return payload;
  }

  /** Tells whether a value is an object or array that a replacer made. */
  isMade(value: unknown): value is Fields {
    return !this.#walked.has(value) && isJsonContainer(value) && !ArrayBuffer.isView(value);
  }

  /** Reads `holder[key]`, which a replacer may have changed since it was last looked at. */
  memberOf(holder: Fields, key: string): Member {
    const value = holder[key];
    const old = this.#members.get(holder)?.get(key);
    if (old) this.#entered.add(holder);
    if (this.#isIntact(old, value)) return old!;
    const member = { holder, key, value };
    if (this.#isIdle) return member;
    // A 0 is more likely a constant.
    const strays = value ? this.#strays.get(value) : [];
    this.#trace([[member, old]], new Map(strays?.map((stray) => [stray, 1])));
    return member;
  }

  /** Calls a replacer on a member, and gives the member that is to stand in its place. */
  follow(member: Member, given: unknown, call: () => unknown): Member {
    const reads: Reads = (this.#reads = new Map());
    const value = call();
    this.#reads = undefined;
    const isKept = Object.is(value, given);
    const result: Member = isKept && value === member.value ? member : { ...member, value };
    if (this.#ambiguous.has(given)) reads.set(member, (reads.get(member) ?? 0) + 1);
    if (isKept) useUp(reads, member, 0);
    else result.origin = undefined;

    const hasReadOthers = reads.size > Number(reads.has(member));
    if (!this.#isIdle && (!isKept || hasReadOthers)) {
      // What the replacer has read from, it may also have changed in place. Containers that have
      // been entered, such as its `this`, are left to `memberOf`, or each call could cost their size.
      const touched = new Set([value, ...[...reads.keys()].map(({ holder }) => holder)]);
      const unentered = [...touched].filter((holder) => !this.#entered.has(holder));
      this.#trace(isKept ? [] : [[result, member]], reads, value, unentered);
    }
    if (reads.size > 0) {
      for (const equals of groupBy(reads.keys(), (read) => read.value).values()) {
        this.#strays.set(equals[0].value, equals);
      }
    }
    return result;
  }

  #isIntact(old: Member | undefined, value: unknown): boolean {
    return old !== undefined && Object.is(old.value, value) && !this.#overwritten.has(old);
  }

  #watch(member: Member): void {
    const { holder, key, value } = member;
    if (!Object.getOwnPropertyDescriptor(holder, key)?.writable) return;
    Reflect.defineProperty(holder, key, {
      get: () => {
        this.#reads?.set(member, (this.#reads.get(member) ?? 0) + 1);
        return value;
      },
      set: (next: unknown) => {
        this.#overwritten.add(member);
        defineOwn(holder, key, next);
      },
    });
  }

  /**
   * Finds the origins of new members, and of all that is new inside them.
   *
   * @param stack Each new member, with the one whose position it has taken.
   * @param result What the replacer has returned.
   * @param touched Containers that may have changed in place.
   */
  #trace(
    stack: [Member, old?: Member][],
    reads: Reads,
    result?: unknown,
    touched: unknown[] = [],
  ): void {
    const fresh = new Map<Member, Member | undefined>();
    const unpaired: Member[] = [];
    const moved = new Set<unknown>();
    let isInOrder = true;

    /** Lists the members of a container anew. `before` are those of what it is a new form of. */
    const relist = (holder: Fields, before: Members = new Map()): void => {
      const isInPlace = before === this.#members.get(holder);
      const isList = Array.isArray(holder);
      const members: Members = new Map();
      for (const [key, value] of Object.entries(holder)) {
        const old = before.get(key);
        const isIntact = isInPlace && this.#isIntact(old, value);
        members.set(key, isIntact ? old! : { holder, key, value });
      }
      this.#members.set(holder, members);
      const changed = [...members.values()].filter((member) => member !== before.get(member.key));
      if (changed.length === 0) return;
      const unplaced = changed.filter(({ key }) => isList || !before.has(key));
      const hasOldOrder =
        !(isList && isInPlace && members.size >= before.size) &&
        keepsOrder(valuesOf(unplaced), valuesOf(before.values()));
      isInOrder &&= hasOldOrder;
      // In a list that is filtered or sorted, an index says nothing of where an element was.
      const hasOldKeys = !isList || (hasOldOrder && members.size === before.size);
      for (const member of changed.reverse()) {
        stack.push([member, hasOldKeys ? before.get(member.key) : undefined]);
      }
    };

    for (const holder of touched.reverse()) {
      if (this.#members.has(holder)) relist(holder as Fields, this.#members.get(holder));
    }
    for (let next; (next = stack.pop());) {
      const [member, old] = next;
      const { value } = member;
      fresh.set(member, old);
      if (old && old.value === value && (reads.has(old) || isObject(value))) {
        member.origin = old.origin;
        useUp(reads, old);
        continue;
      }
      unpaired.push(member);
      moved.add(value);
      if (this.isMade(value) && !this.#members.has(value)) {
        const isAlike = getJSONType(value) === getJSONType(old?.value);
        relist(value, isAlike ? this.#members.get(old!.value) : undefined);
      }
    }

    // What still stands where it stood has only been looked at, or copied.
    const kept = new Set([...valuesOf(fresh.keys()), result]);
    for (const read of reads.keys()) {
      const isThere = this.#members.get(read.holder)?.get(read.key) === read;
      if (isThere && kept.has(read.holder)) useUp(reads, read, 0);
    }

    for (const member of pair(unpaired, reads, isInOrder)) {
      const { value } = member;
      const old = fresh.get(member);
      member.origin = this.#walked.get(value);
      if (!old?.origin || this.#walked.has(value)) continue;
      // A new value of the same kind is an edit of the payload, unless the payload lives on elsewhere.
      const livesOn = old.origin.names && moved.has(old.value) && !holds(old.value, old.value);
      if (livesOn || value === old.value || getJSONType(value) !== getJSONType(old.value)) continue;
      member.origin = old.origin;
    }
    // A later call may move these again. What holds nothing of the walk is the caller's, and is left alone.
    for (const [holder, members] of groupBy(fresh.keys(), (member) => member.holder)) {
      if (!this.#walked.has(holder) && !members.some(({ origin }) => origin)) continue;
      for (const member of members) {
        const { key, value, origin } = member;
        if (origin?.names && (!isObject(value) || this.isMade(value))) this.#ambiguous.add(value);
        const isListed = this.#members.get(holder)?.get(key) === member;
        if (isListed && this.#ambiguous.has(value)) this.#watch(member);
      }
    }
  }
}
