import { isObject, type Fields } from '../../platform/objects.js';
import type { Slot } from './slot.js';

/** The text is probed at this distance, so strings of twice the length are always found. */
const STEP = 4096;

/**
 * Keeps long base64 away from `JSON.parse`, which would check and copy each character. The
 * decoder checks them anyway, and can read them where they stand.
 */
export class Base64Lifter {
  /** By the number that stands in for each. It is random, so that no document can hold it. */
  readonly #lifted = new Map<unknown, string>();

  /** @param fields The keys under which payloads have base64. */
  constructor(private readonly fields: string[]) {}

  get isEmpty(): boolean {
    return this.#lifted.size === 0;
  }

  /** Gives a part of JSON text without the long strings that stand under those keys. */
  lift(text: string): string {
    let rest = '';
    let done = 0;
    for (
      let at = STEP, end;
      at < text.length && (end = text.indexOf('"', at)) > 0;
      at = end + STEP
    ) {
      if (end - at < STEP) continue;
      const start = text.lastIndexOf('"', at) + 1;
      const base64 = text.slice(start, end);
      const isField = this.fields.some((field) => text.endsWith(`"${field}":"`, start));
      if (!isField || base64.includes('\\')) continue;
      const token = this.#lifted.size + Math.random();
      this.#lifted.set(token, base64);
      rest += text.slice(done, start - 1) + token + ' ';
      done = end + 1;
    }
    return rest + text.slice(done);
  }

  /** Puts the strings into the payloads, and tells whether that is where all of them belong. */
  restore(slots: Slot[]): boolean {
    const lifted = this.#lifted;
    for (const { type, payload } of slots) {
      const field = type?.base64Field;
      if (!field || !isObject(payload)) continue;
      const token = (payload as Fields)[field];
      if (lifted.has(token)) (payload as Fields)[field] = lifted.get(token);
      lifted.delete(token);
    }
    return this.isEmpty;
  }
}
