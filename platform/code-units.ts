/** For a shorter text, the loop is quicker than a call to the encoder. */
const SHORTEST_TO_ENCODE = 256;

/** Gives the code units of a text, which are several times quicker to read than by `charCodeAt`. */
export function codeUnitsOf(text: string): ArrayLike<number> {
  const { length } = text;
  if (length >= SHORTEST_TO_ENCODE && globalThis.TextEncoder && globalThis.Uint8Array) {
    const bytes = new Uint8Array(length);
    // All of it fits only if it is ASCII.
    if (new TextEncoder().encodeInto(text, bytes).read === length) return bytes;
  }
  const codes = new (globalThis.Uint16Array ?? Array)(length);
  for (let index = 0; index < length; index++) codes[index] = text.charCodeAt(index);
  return codes;
}
