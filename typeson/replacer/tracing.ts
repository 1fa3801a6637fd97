// Finds the origin of what a replacer has moved or made. An object tells it by its identity, but the
// payload `5` does not say whether it is a Date. What stays in doubt here is left to trials.ts.
import { hasOwn, isObject, type Fields } from '../../platform/objects.js';
import { isJsonContainer } from './json-steps.js';
import { asOrigin, keysOf, kindOf, shownOf, type Origin } from './origins.js';
import type { Twins } from './twins.js';

/** A primitive of unknown origin, in a new form of the container `before`. */
export interface Doubt {
  value: unknown;
  before: Origin | undefined;
  /** The origin if the replacer has kept or edited what stood at that position. */
  guess: Origin | undefined;
  /** Whether it stands beside `before`, as in `{ data: row, version: 0 }`. It is then no edit. */
  isInWrapper?: boolean;
}

export type Finding = Origin | Doubt | undefined;

/** For each primitive, a member that has it, or `MIXED` if members of several kinds do. */
type Sightings = Map<unknown, unknown>;
const MIXED = Symbol();

function note(sightings: Sightings, member: unknown): void {
  const other = sightings.get(shownOf(member));
  if (other === undefined) sightings.set(shownOf(member), member);
  else if (other !== member && kindOf(other) !== kindOf(member))
    sightings.set(shownOf(member), MIXED);
}

/** A constant in a replacer may equal a payload such as `0` or `'1'`, but hardly a Date's time. */
const DISTINCTIVE_LENGTH = 10;

const sameMembers = (made: Fields, origin: Origin | undefined): number =>
  keysOf(made).filter((key) => made[key] === shownOf(origin?.members?.[key])).length;

/** The first few values of a copy are enough to find the object that it was made from. */
const VALUES_TO_MATCH = 4;

/** Its indexes are made on demand, since most replacers move nothing. */
export class Tracer {
  /** What the replacer made around an object, or of one that holds itself. */
  readonly mayWrap = new Set<unknown>();
  #objects: Map<unknown, Origin> | undefined;
  #payloads: Sightings | undefined;
  #sightings: Map<unknown, Sightings> | undefined;
  #mixedKeys: Set<string> | undefined;
  readonly #wrappers = new Set<unknown>();
  /** For a changed container, the values that stand under another key than before. */
  readonly #moved = new Map<Fields, Set<unknown>>();
  readonly #indexes = new Map<Origin, Map<unknown, unknown>>();

  constructor(
    private readonly origins: Origin[],
    private readonly twins: Twins | undefined,
  ) {}

  /** The objects that the replacer is shown. */
  get objects(): Map<unknown, Origin> {
    if (this.#objects) return this.#objects;
    const objects = (this.#objects = new Map());
    for (const origin of this.origins)
      if (isObject(origin.shown)) objects.set(origin.shown, origin);
    return objects;
  }

  isMade(value: unknown): boolean {
    return isJsonContainer(value) && !this.objects.has(value);
  }

  /** The primitives that are payloads. */
  get payloads(): Sightings {
    if (this.#payloads) return this.#payloads;
    const payloads = (this.#payloads = new Map());
    for (const origin of this.origins) if (!isObject(origin.shown)) note(payloads, origin);
    return payloads;
  }

  /** The keys that hold primitives of several kinds. Most hold one kind in all objects. */
  get mixedKeys(): Set<string> {
    if (this.#mixedKeys) return this.#mixedKeys;
    const mixedKeys = (this.#mixedKeys = new Set<string>());
    const kinds = new Map<string, unknown>();
    for (const { members } of this.origins) {
      if (!members || Array.isArray(members)) continue;
      for (const key of Object.keys(members)) {
        if (isObject(shownOf(members[key]))) continue;
        const kind = kindOf(members[key]) ?? '';
        const known = kinds.get(key);
        if (known === undefined) kinds.set(key, kind);
        else if (known !== kind) mixedKeys.add(key);
      }
    }
    return mixedKeys;
  }

  /** Gives the origin that has this payload under a key or anywhere, if all such are of one kind. */
  soleOrigin(payload: unknown, key?: string): Origin | undefined {
    return asOrigin(this.#sightingOf(payload, key));
  }

  /** Gives a member that equals a payload, under a key or anywhere, or `MIXED`. */
  #sightingOf(payload: unknown, key?: string): unknown {
    if (!this.#sightings) {
      const { payloads } = this;
      const byKey = (this.#sightings = new Map<unknown, Sightings>([[undefined, payloads]]));
      for (const { members } of this.origins) {
        for (const name of members ? keysOf(members) : []) {
          if (!payloads.has(shownOf(members![name]))) continue;
          note(payloads, members![name]);
          if (typeof name === 'number') continue;
          if (!byKey.has(name)) byKey.set(name, new Map());
          note(byKey.get(name)!, members![name]);
        }
      }
    }
    return this.#sightings.get(key)?.get(payload);
  }

  /** For a member of `holder`, which the replacer has made from `before`, or has changed in place. */
  ofMember(value: unknown, key: string, holder: Fields, before: Origin | undefined): Finding {
    const old = before?.members?.[key];
    const origin = asOrigin(old);
    const isList = Array.isArray(holder);
    if (value === shownOf(old)) {
      if (isObject(value)) return origin;
      if (origin && this.#wrappers.has(holder))
        return { value, before, guess: origin, isInWrapper: true };
      const mayBeSwapped = this.twins?.has(before!.shown, value) || !Object.is(value, shownOf(old));
      if (!mayBeSwapped && !isList && !this.mixedKeys.has(key)) return origin;
      if (!this.payloads.has(value)) return origin;
      const isInDoubt = mayBeSwapped || this.#sightingOf(value, isList ? undefined : key) === MIXED;
      return isInDoubt ? { value, before, guess: origin } : origin;
    }
    const isEdit =
      origin &&
      !this.#onlyWraps(holder, before!) &&
      this.#mayBeEdit(value, origin, holder, before!);
    return this.ofNew(value, isEdit ? origin : undefined, before, true);
  }

  /**
   * For a value that stands where `old` stood, inside `before`.
   *
   * @param isRearranged Whether the replacer had a container at hand, from which it may have come.
   */
  ofNew(
    value: unknown,
    old: Origin | undefined,
    before: Origin | undefined,
    isRearranged: boolean,
  ): Finding {
    if (isObject(value))
      return this.objects.get(value) ?? (old && this.#isNewForm(value, old) ? old : undefined);
    const guess = typeof value === typeof old?.shown && !isObject(old?.shown) ? old : undefined;
    const isPayload = this.payloads.has(value);
    if (!isPayload && !guess) return undefined;
    const sole = !guess && `${value}`.length >= DISTINCTIVE_LENGTH && this.soleOrigin(value);
    if (sole) return sole;
    const mayBeMoved = (isRearranged && isPayload) || (before && this.#indexOf(before).has(value));
    return mayBeMoved ? { value, before, guess } : guess;
  }

  /** `{ data: row }` only wraps `row`, while `{ ...row, original: row }` also copies it. */
  #onlyWraps(holder: Fields, { members }: Origin): boolean {
    return this.#wrappers.has(holder) && keysOf(members!).some((key) => !hasOwn(holder, key));
  }

  /** Tells whether a new value has done more than slip into the position of `old`. */
  #mayBeEdit(value: unknown, old: Origin, holder: Fields, before: Origin): boolean {
    const members = before.members!;
    if (!this.#moved.has(holder)) {
      const changed = keysOf(holder).filter((key) => holder[key] !== shownOf(members[key]));
      this.#moved.set(holder, new Set(changed.map((key) => holder[key])));
    }
    if (this.#moved.get(holder)!.has(old.shown) || this.objects.has(value)) return false;
    const keepsPositions = !Array.isArray(holder) || holder.length === members.length;
    if (!isJsonContainer(value)) return keepsPositions;
    // In a list that is filtered or sorted, the copy may be that of a sibling.
    const likeness = sameMembers(value, old);
    const isRival = (part: unknown): boolean =>
      sameMembers(value, asOrigin(this.#indexOf(before).get(part))) > likeness;
    return (
      (keepsPositions || likeness > 0) &&
      !Object.values(value).slice(0, VALUES_TO_MATCH).some(isRival)
    );
  }

  /** `{ ...row }` is a new form of `row`, and takes its type and its references. `{ data: row }` is not. */
  #isNewForm(made: object, origin: Origin): boolean {
    const { shown, place, homes, end } = origin;
    if (!isObject(shown) || !isJsonContainer(made) || Array.isArray(made) !== Array.isArray(shown))
      return false;
    if (!place.names && !homes) {
      // There is no type or reference to take, but its members help to trace those of a wrapper.
      if (Object.values(made).includes(shown)) this.#wrappers.add(made);
      return true;
    }
    const searched = new Map<Fields, Origin | undefined>([[made, origin]]);
    for (const [holder, before] of searched) {
      for (const key of keysOf(holder)) {
        const [value, old] = [holder[key], asOrigin(before?.members?.[key])];
        if (!isObject(value) || value === old?.shown || ArrayBuffer.isView(value)) continue;
        if (this.objects.get(value)?.end === end) {
          // An object that holds itself is also found in a filtered or renamed copy of it.
          const mayBeCopy =
            Object.values(shown).includes(shown) &&
            (!place.names || Array.isArray(made) || keysOf(made).length >= keysOf(shown).length);
          this.mayWrap.add(made);
          return mayBeCopy;
        }
        if (!this.objects.has(value)) searched.set(value as Fields, old);
      }
    }
    return true;
  }

  /** The members of a container by their values, and those that are containers by theirs. */
  #indexOf(container: Origin): Map<unknown, unknown> {
    let index = this.#indexes.get(container);
    if (index) return index;
    this.#indexes.set(container, (index = new Map()));
    for (const member of new Set(Object.values(container.members ?? {}))) {
      // Each of many records may hold the same large object.
      if (asOrigin(member)?.members && asOrigin(member)!.homes && !Array.isArray(container.members))
        continue;
      for (const value of Object.values(asOrigin(member)?.members ?? [member]))
        index.set(shownOf(value), member);
    }
    return index;
  }
}
