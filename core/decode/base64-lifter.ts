import { isObject, type Fields } from '../../platform/objects.js';
import type { Type } from '../registry.js';
import type { Slot } from './slot.js';

/** The text is probed at this distance, so strings of twice the length are always found. */
const STEP = 4096;

/** JSON has no other spelling for this character, so text without it cannot forge a token. */
const TOKEN = '\x01';
const TOKEN_IN_JSON = '\\u0001';

/** With one of these keys, a payload may be revived without a look at its base64. */
const DETOURS = ['index', 'source', 'buffer', ''];

/**
 * Keeps long base64 away from `JSON.parse`, which would check and copy each character. The
 * decoder checks them anyway, and can read them where they stand.
 */
export class Base64Lifter {
  /** By the token that stands in for each. */
  readonly #lifted = new Map<unknown, string>();

  /** @param types Those whose payloads have base64. */
  constructor(private readonly types: Type[]) {}

  get isEmpty(): boolean {
    return this.#lifted.size === 0;
  }

  /** Gives the text of the data without the long strings that seem to belong to its table's types. */
  lift(text: string, table: string): string {
    let named: Type[] | undefined;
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
      const hasField = ({ base64Field }: Type): boolean =>
        text.endsWith(`"${base64Field}":"`, start);
      if (!this.types.some(hasField) || base64.includes('\\')) continue;
      named ??= text.includes(TOKEN_IN_JSON)
        ? []
        : this.types.filter(({ name }) => table.includes(name));
      if (!named.some(hasField)) continue;
      const index = this.#lifted.size;
      this.#lifted.set(TOKEN + index, base64);
      rest += text.slice(done, start) + TOKEN_IN_JSON + index;
      done = end;
    }
    return rest + text.slice(done);
  }

  /** Puts the strings into the payloads, and tells whether that is where all of them belong. */
  restore(slots: Slot[]): boolean {
    const lifted = this.#lifted;
    for (const { type, payload } of slots) {
      if (!type?.checksBase64 || !isObject(payload)) continue;
      const token = (payload as Fields)[type.base64Field!];
      if (!lifted.has(token) || DETOURS.some((key) => key in payload)) continue;
      (payload as Fields)[type.base64Field!] = lifted.get(token);
      lifted.delete(token);
    }
    return this.isEmpty;
  }
}
