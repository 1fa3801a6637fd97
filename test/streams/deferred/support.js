import { fromStream, toStream } from '../../../index.ts';

export const never = () => new Promise(() => {});

export function deferred() {
  const settlers = {};
  const promise = new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject }));
  return { promise, ...settlers };
}

/** Lets all work that is ready run. */
export async function settled(turns = 5) {
  for (let turn = 0; turn < turns; turn++) await new Promise(setImmediate);
}

export const trip = (value, codec, options) =>
  fromStream(toStream(value, codec, options), codec, options);

export async function textOf(stream) {
  let text = '';
  for await (const chunk of stream) text += chunk;
  return text;
}

export const linesOf = async (...args) => (await textOf(toStream(...args))).trimEnd().split('\n');

export const readLines = (lines, ...rest) =>
  fromStream(
    lines.map((line) => `${typeof line === 'string' ? line : JSON.stringify(line)}\n`),
    ...rest,
  );

/** Gives the values of an iterable, and the error that ended it, if any. */
export async function drain(iterable) {
  const items = [];
  try {
    for await (const item of iterable) items.push(item);
    return { items };
  } catch (error) {
    return { items, error };
  }
}

export async function* yielding(...items) {
  yield* items;
}

/** A generator of numbers, which tells how many it has `made`, and when it is `closed`. */
export function counter(limit = Infinity, toValue = (number) => number) {
  const closing = deferred();
  const state = { made: 0, closed: closing.promise };
  state.values = (async function* () {
    try {
      while (state.made < limit) yield toValue(state.made++);
    } finally {
      closing.resolve();
    }
  })();
  return state;
}

/** A web stream that gives nothing, and tells the reason that it is `cancelled` with. */
export function silentStream() {
  const { promise, resolve } = deferred();
  return { stream: new ReadableStream({ cancel: resolve }), cancelled: promise };
}

export const ramp = (length) => Uint8Array.from({ length }, (_, index) => index + (index >> 8));
export const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());
