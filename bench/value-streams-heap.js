// Measures the heap that is left after many streams that fail or are abandoned.
// Usage: node --expose-gc bench/value-streams-heap.js [count]. It fails if any row has grown.
import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fromStream, parseStream, toResponse, toStream } from '../dist/esm/index.js';

const COUNT = Number(process.argv[2] ?? 10_000);

/** The bytes by which compiled code and the collector's own lists vary. */
const NOISE = 1e6;

/** The reader of an open stream is told to forget its finished parts only by the thousand. */
const UNFORGOTTEN_PARTS = 2.5e6;

// What a server keeps for its whole life, and hands to each stream.
const { signal } = new AbortController();
const sharedPending = new Promise(() => {});

const ignore = () => {};

async function* rows() {
  for (;;) yield { text: 'x'.repeat(2000) };
}

const page = () => ({ rows: rows(), web: new ReadableStream(), node: new PassThrough() });

/** One stream that stays open, in which each item holds a part that cannot be written. */
async function* failingItems() {
  for (;;) yield [Promise.resolve([page(), new WeakMap()])];
}
const longLived = await fromStream(toStream([failingItems(), sharedPending]));

const SCENARIOS = {
  'never read': () => void toResponse(page()),
  'dropped by its reader': async () => void (await fromStream(toResponse(page()))),
  'cancelled, with a shared signal and promise': () =>
    toStream([page(), sharedPending], undefined, { signal }).cancel(),
  async 'left by break'() {
    const received = await fromStream(toResponse(rows(), undefined, { signal }), undefined, {
      signal,
    });
    await received.next();
    await received.return();
  },
  async aborted() {
    const controller = new AbortController();
    const stream = toStream([page(), sharedPending]);
    await fromStream(stream, undefined, { signal: controller.signal });
    controller.abort();
  },
  'a value that cannot be written': () =>
    fromStream(toStream([page(), sharedPending, new WeakMap()], undefined, { signal })).catch(
      ignore,
    ),
  'a failed part of an open stream': async () => (await longLived[0].next()).value[0].catch(ignore),
  'a bad body': () => fromStream(new Response('<html>'), undefined, { signal }).catch(ignore),
  'a bad line in parseStream': () =>
    ReadableStream.from(['1\n2\n?\n'])
      .pipeThrough(parseStream(), { signal })
      .pipeTo(new WritableStream())
      .catch(ignore),
};

async function heapAfter(run, count) {
  for (let index = 0; index < count; index++) {
    await run();
    if (index % 100 === 0) await nextTurn();
  }
  // Finalizers run in later turns, and an open stream needs some more lines to tell its reader.
  for (let round = 0; round < 5; round++) {
    globalThis.gc();
    await nextTurn();
    for (let index = 0; index < 30; index++) await run();
  }
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

console.log(`| After ${COUNT} streams | Growth of the heap, kB |\n| --- | ---: |`);
for (const [name, run] of Object.entries(SCENARIOS)) {
  const before = await heapAfter(run, Math.ceil(COUNT / 20));
  const growth = (await heapAfter(run, COUNT)) - before;
  console.log(`| ${name} | ${Math.round(growth / 1000)} |`);
  if (growth > NOISE + (name.includes('open stream') ? UNFORGOTTEN_PARTS : 0)) process.exitCode = 1;
}
