// Twins are equal payloads of different types in one container, as in `{ a: 0, b: undefined }`.
// If a replacer swaps them, the container looks the same. So they are made to tell.
import type { Place } from '../../core/write/place.js';
import { defineOwn, isObject, type Fields } from '../../platform/objects.js';
import type { Replacer } from './json-steps.js';
import { sourceOf, type Copies } from './shown.js';

/** Up to this length, to search a container is quicker than to index it. */
const SHORT = 32;

/** In a replacer's source: it may read a value's siblings, or spell the sign of a zero, as Intl does. */
const MAY_NOTICE_SIGNS = /\bthis\b|\[native code\]|toLocale|[fF]ormat|Object\.is\b/;

const SIGNED_ZERO = Symbol();

export const isSigned = (value: unknown): boolean => Object.is(value, -0);

/** A Map takes -0 for 0, so that gets a key of its own. */
export const mapKeyOf = (value: unknown): unknown => (isSigned(value) ? SIGNED_ZERO : value);

export class Twins {
  /** For each shown container with twins, their values. They have accessors. */
  readonly #watched = new Map<unknown, Set<unknown>>();
  readonly #overwritten = new Set<unknown>();
  /** The key of the twin that was read last. */
  lastRead: string | undefined;
  /** The replacer, made blind to the sign of a zero that stands for `undefined`. */
  readonly ask: Replacer;

  constructor(root: Place, copies: Copies, replacer: Replacer) {
    const mayNoticeSigns = MAY_NOTICE_SIGNS.test(Function.prototype.toString.call(replacer));
    const suspects = new Map<Fields, Map<string, string>>();
    /** By depth: the container that was looked at last, and its values. */
    const recent: [Place, unknown[]][] = [];
    let hasSigns = false;
    for (let place = root.next; place; place = place.next) {
      const { value, names } = sourceOf(place);
      if (!names || isObject(value)) continue;
      const { parent, key, depth } = place;
      const holder = copies.get(parent!.value);
      if (!holder) continue;
      if (recent[depth]?.[0] !== parent) recent[depth] = [parent!, Object.values(holder)];
      const values = recent[depth][1];
      if (values.length <= SHORT && values.indexOf(value) === values.lastIndexOf(value)) continue;
      // Accessors are slow, and `0` beside `undefined` is common. There a sign tells as much.
      if (names === 'undef' && value === 0 && !mayNoticeSigns) {
        place.write((holder[key] = -0));
        hasSigns = true;
      } else suspects.set(holder, (suspects.get(holder) ?? new Map()).set(`${key}`, `${names}`));
    }
    for (const [holder, typesByKey] of suspects) this.#watch(holder, typesByKey);

    this.ask = function (key, value) {
      if (!isSigned(value)) return replacer.call(this, key, value);
      const result = replacer.call(this, key, 0);
      return result === 0 ? value : result;
    };
    if (!hasSigns) this.ask = replacer;
  }

  /** Tells whether a value is one of the twins of a shown container. */
  has(holder: unknown, value: unknown): boolean {
    return this.#watched.size > 0 && this.#watched.get(holder)?.has(value) === true;
  }

  isOverwritten(holder: unknown): boolean {
    return this.#overwritten.has(holder);
  }

  #watch(holder: Fields, typesByKey: Map<string, string>): void {
    const entries = Object.entries(holder);
    const lastTypes = new Map(entries.map(([key, value]) => [value, typesByKey.get(key)]));
    const odd = entries.filter(([key, value]) => lastTypes.get(value) !== typesByKey.get(key));
    const twins = new Set(odd.map(([, value]) => value));
    if (twins.size > 0) this.#watched.set(holder, twins);
    for (const [key, value] of entries) {
      if (!twins.has(value)) continue;
      Object.defineProperty(holder, key, {
        get: () => ((this.lastRead = key), value),
        set: (next: unknown) => {
          this.#overwritten.add(holder);
          defineOwn(holder, key, next);
        },
      });
    }
  }
}
