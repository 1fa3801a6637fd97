// What has failed or was abandoned can be collected. bench/value-streams-heap.js weighs the same.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import test from 'ava';
import { toResponse, toStream } from '../../../../index.ts';
import { never, settled, trip, yielding } from '../support.js';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

const COUNT = 50;
const { signal } = new AbortController();
const sharedPending = never();

/** Each passes on the options that it gets. They stay reachable for as long as either end does. */
const ENDINGS = {
  'never read': (options) => void toResponse(yielding(1), undefined, options),
  'dropped by its reader': (options) => trip([yielding(1), never()], undefined, options),
  'cancelled, with a shared signal and promise': (options) =>
    toStream([sharedPending], undefined, Object.assign(options, { signal })).cancel(),
  'refused, with a shared signal and promise': (options) =>
    trip([sharedPending, new WeakMap()], undefined, Object.assign(options, { signal })).catch(
      () => {},
    ),
};

async function countAlive(references) {
  for (let round = 0; round < 3; round++) await settled().then(collect);
  return references.filter((reference) => reference.deref()).length;
}

for (const [name, run] of Object.entries(ENDINGS)) {
  test.serial(`a stream that is ${name} is collected`, async (t) => {
    const references = [];
    for (let index = 0; index < COUNT; index++) {
      const options = {};
      references.push(new WeakRef(options));
      await run(options);
    }
    // The shared promise keeps one, and the loop's last variable may still be alive.
    t.true((await countAlive(references)) <= 2);
  });
}

test.serial("a failed part's streams are collected while its stream stays open", async (t) => {
  const references = [];
  async function failing() {
    const stream = new ReadableStream();
    references.push(new WeakRef(stream));
    return [stream, new WeakMap()];
  }
  const [parts, pending] = await trip([Array.from({ length: COUNT }, failing), sharedPending]);
  await Promise.allSettled(parts);
  t.true((await countAlive(references)) <= 2);
  t.is(await Promise.race([pending, 'open']), 'open');
});
