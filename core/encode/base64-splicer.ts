import type { Fields } from '../../platform/objects.js';

const SHORTEST_SPLICE = 1024;
const TOKEN = '\0base64 ';
const TOKEN_IN_JSON = /\\u0000base64 (\d*)/;

/** Keeps long base64 away from `JSON.stringify`, which would look at each character for escapes. */
export class Base64Splicer {
  readonly #fields: [payload: Fields, field: string, base64: string][] = [];

  note(payload: Fields, field: string): void {
    const base64 = payload[field];
    if (typeof base64 === 'string' && base64.length >= SHORTEST_SPLICE) {
      this.#fields.push([payload, field, base64]);
    }
  }

  /** Runs `write` with a token in the place of each text, and puts the texts into its result. */
  around(write: () => string | undefined): string | undefined {
    const fields = this.#fields;
    if (fields.length === 0) return write();
    fields.forEach(([payload, field], index) => (payload[field] = TOKEN + index));
    const pieces = write()!.split(TOKEN_IN_JSON);
    if (pieces.length === 2 * fields.length + 1) {
      return pieces.reduce((text, piece, index) => text + (index % 2 ? fields[+piece][2] : piece));
    }
    // The data has something that looks like a token.
    for (const [payload, field, base64] of fields) payload[field] = base64;
    return write();
  }
}
