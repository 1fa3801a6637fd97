// The values behind test/fixtures/documents/streams/.
const ramp = (length) => Uint8Array.from({ length }, (_, index) => index);

function error(message) {
  return Object.assign(new RangeError(message), { stack: 'the stack', status: 404 });
}

async function* rows(failure) {
  yield new Date(5);
  yield { inner: Promise.resolve(1n) };
  if (failure) throw failure;
  return 'end';
}

/** Values for `toStream`, by the name of their file. */
export const streamSamples = {
  promises() {
    const shared = Promise.resolve(new Set([1]));
    return {
      shared,
      map: new Map([[1, Promise.resolve({ shared })]]),
      no: Promise.reject(error('No')),
    };
  },
  iterables: () => ({
    ends: rows(),
    fails: rows(error('Lost')),
    stream: ReadableStream.from([ramp(3), undefined]),
  }),
  blobs: () => ({
    blob: new Blob([ramp(256)], { type: 'a/b' }),
    later: Promise.resolve([new Blob(), new File(['é'], 'é.txt', { lastModified: 5 })]),
  }),
  buffers() {
    const buffer = new ArrayBuffer(80_000, { maxByteLength: 90_000 });
    new Uint8Array(buffer).set(ramp(80_000));
    return [buffer, new Uint16Array(buffer, 2), new DataView(buffer, 1, 2)];
  },
};

/** The value of base64-blobs.json. */
export const base64Sample = () => ({
  blob: new Blob([ramp(256)], { type: 'a/b' }),
  file: new File([ramp(256)], 'é.bin', { type: 'c/d', lastModified: 5 }),
});

/** Waits for all that is live in a value, and puts a description of each such part in its place. */
export async function outcomeOf(value) {
  if (value instanceof Promise) {
    return value.then(
      async (result) => ({ resolved: await outcomeOf(result) }),
      (rejected) => ({ rejected }),
    );
  }
  if (value instanceof Blob) {
    const { type, name, lastModified } = value;
    return { type, name, lastModified, bytes: await value.arrayBuffer() };
  }
  if (value?.[Symbol.asyncIterator]) {
    const outcome = { isStream: value instanceof ReadableStream, steps: [] };
    try {
      for (const iterator = value[Symbol.asyncIterator](); !outcome.steps.at(-1)?.done;) {
        const step = await iterator.next();
        outcome.steps.push({ done: step.done, value: await outcomeOf(step.value) });
      }
    } catch (thrown) {
      outcome.thrown = thrown;
    }
    return outcome;
  }
  if (value instanceof Map) return new Map(await outcomeOf([...value]));
  if (Array.isArray(value)) return Promise.all(value.map(outcomeOf));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(await outcomeOf(Object.entries(value)));
}
