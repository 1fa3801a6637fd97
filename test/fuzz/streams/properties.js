// What must hold for any stream at all: each part settles, with a value or an error that has its
// line, however the text is cut into chunks; and the source is read to its end or closed.
import { fromStream, TypesonError } from '../../../index.ts';

/** A stream from memory needs no timer and no I/O, so what is open after these turns hangs. */
const MOST_TURNS = 100;

const isObject = (value) => typeof value === 'object' && value !== null;

/** Reads all the parts in a value, and lists how each step ended. */
async function exhaust(value, seen) {
  if (!isObject(value) || seen.has(value) || ArrayBuffer.isView(value)) return [];
  seen.add(value);
  if (value instanceof Promise) {
    const outcome = await value.then(
      (result) => ({ result }),
      (error) => ({ error }),
    );
    return [outcome, ...(await exhaust(outcome.result ?? outcome.error, seen))];
  }
  const outcomes = [];
  if (value[Symbol.asyncIterator]) {
    try {
      for await (const result of value) outcomes.push({ result }, ...(await exhaust(result, seen)));
    } catch (error) {
      outcomes.push({ error });
    }
    return outcomes;
  }
  const members = value instanceof Map || value instanceof Set ? value : Object.values(value);
  for (const member of members) outcomes.push(...(await exhaust(member, seen)));
  return outcomes;
}

async function read(chunks) {
  let isClosed = false;
  function* source() {
    try {
      yield* chunks;
    } finally {
      isClosed = true;
    }
  }
  let outcomes;
  exhaust(fromStream(source()), new Set()).then((all) => (outcomes = all));
  for (let turn = 0; turn < MOST_TURNS && !(outcomes && isClosed); turn++) {
    await new Promise(setImmediate);
  }
  return { outcomes, isClosed };
}

const labelOf = ({ error }) => (error?.line ? (error.code ?? error.name) : 'value');

/** The reader's errors have a line. Any other reason is one that the stream itself held. */
function isUnclear({ error }) {
  return (
    Boolean(error?.line) && !(error instanceof TypesonError || /^Line \d+: /.test(error.message))
  );
}

const summaryOf = (outcomes) =>
  outcomes.map((each) => `${labelOf(each)} ${each.error?.line}`).join();

/** Reads a text whole and in pieces, and gives the `label` of the outcome and the first `fault`. */
export async function judge(text) {
  const bytes = Buffer.from(text);
  const step = 1 + (bytes.length % 50);
  const pieces = Array.from({ length: Math.ceil(bytes.length / step) }, (_, index) =>
    bytes.subarray(index * step, (index + 1) * step),
  );
  const readings = [await read([text]), await read(pieces)];
  for (const { outcomes, isClosed } of readings) {
    if (!outcomes) return { label: 'hang', fault: 'fromStream left a part open' };
    if (!isClosed) return { label: 'leak', fault: 'fromStream left its source open' };
    const { error } = outcomes.find(isUnclear) ?? {};
    if (error)
      return { label: 'unclear', fault: `fromStream threw ${error.name}: ${error.message}` };
  }
  const [whole, cut] = readings.map(({ outcomes }) => summaryOf(outcomes));
  const label = readings[0].outcomes.map(labelOf).find((each) => each !== 'value') ?? 'value';
  return { label, fault: whole === cut ? undefined : `fromStream gave ${cut}, not ${whole}` };
}
