// The reading half of the fast path for long base64. See docs/architecture.md.
import type { Job } from '../../core/asynchrony.js';
import type { Call, Reading } from '../../core/layer.js';
import { isObject, type Fields } from '../../platform/objects.js';

/** The text is probed at this distance, so strings of twice the length are always found. */
const STEP = 4096;

/** JSON has no other spelling for this character, so text without it cannot forge a token. */
const TOKEN = '\x01';
const TOKEN_IN_JSON = '\\u0001';

/** With one of these keys, a payload may be revived without a look at its base64. */
const DETOURS = ['index', 'source', 'buffer', ''];

/** Gives the text with tokens in the place of the long strings that seem to be bytes. */
function lift(text: string, lifted: Map<unknown, string>): string {
  let rest = '';
  let done = 0;
  for (let at = STEP, end; at < text.length && (end = text.indexOf('"', at)) > 0; at = end + STEP) {
    if (end - at < STEP) continue;
    const start = text.lastIndexOf('"', at) + 1;
    const base64 = text.slice(start, end);
    if (!/"(s|encoded)":"$/.test(text.substring(start - 11, start)) || base64.includes('\\'))
      continue;
    rest += text.slice(done, start) + TOKEN_IN_JSON + lifted.size;
    lifted.set(TOKEN + lifted.size, base64);
    done = end;
  }
  return rest + text.slice(done);
}

/** Puts the strings into the payloads, and tells whether that is where all of them belong. */
function restore({ slots }: Reading, lifted: Map<unknown, string>): boolean {
  for (const { type, payload } of slots) {
    const field = type?.base64Field;
    if (!field || !isObject(payload)) continue;
    const token = (payload as Fields)[field];
    if (!lifted.has(token) || DETOURS.some((key) => key in payload)) continue;
    (payload as Fields)[field] = lifted.get(token);
    lifted.delete(token);
  }
  return lifted.size === 0;
}

/** Reads a text that has long base64. For any other, or when in doubt, it gives `undefined`. */
export function liftBase64(call: Call, text: string): Job | undefined {
  if (text.length < 2 * STEP || !text.endsWith('}}')) return undefined;
  const lifted = new Map<unknown, string>();
  const rest = lift(text, lifted);
  if (lifted.size === 0 || text.includes(TOKEN_IN_JSON)) return undefined;
  let reading: Reading;
  try {
    reading = call.engine.pipelines.text.steps.markText(call, rest);
  } catch {
    // The usual way reports it, with positions in the real text.
    return undefined;
  }
  if (!restore(reading, lifted)) return undefined;

  // Lifted text that is no base64 may be no JSON either, which is then the fault to report.
  const explain = (error: unknown): never => {
    JSON.parse(text);
    throw error;
  };
  try {
    const job = reading.steps.revive(reading);
    return { done: job.done?.catch(explain), result: () => job.result() };
  } catch (error) {
    return explain(error);
  }
}
