// The writing half of the fast path for long base64. See docs/architecture.md.
import type { Steps, Walk } from '../../core/layer.js';
import type { StateObject } from '../../core/spec.js';
import type { Fields } from '../../platform/objects.js';

const SHORTEST_SPLICE = 1024;
const TOKEN = '\0base64';

interface SpliceState extends StateObject {
  longBase64?: [payload: Fields, field: string, base64: string][];
}

/** Notes a field of a payload that holds base64. */
export function noteBase64(payload: Fields, field: string, state: SpliceState): void {
  const base64 = payload[field] as string;
  if (base64.length >= SHORTEST_SPLICE) (state.longBase64 ??= []).push([payload, field, base64]);
}

/** Has `stringify` write a short token for each long base64, and puts the base64 into its text. */
export function spliceBase64(
  walk: Walk,
  data: unknown,
  stringify: Steps['stringify'],
): string | undefined {
  // A spec that is built on ours may have changed the text.
  const fields = (walk.state as SpliceState).longBase64?.filter(
    ([payload, field, base64]) => payload[field] === base64,
  );
  if (!fields) return stringify(walk, data);
  const written: string[] = [];
  for (const [payload, field, base64] of fields) {
    payload[field] = { toJSON: () => (written.push(base64), TOKEN) };
  }
  const pieces = stringify(walk, data)?.split(JSON.stringify(TOKEN));
  for (const [payload, field, base64] of fields) payload[field] = base64;
  // With more tokens in the text than were written, some are the user's own strings.
  if (pieces?.length !== written.length + 1) return stringify(walk, data);
  return pieces.reduce((text, piece, index) => `${text}"${written[index - 1]}"${piece}`);
}
