// ava fails a file that leaves an unhandled rejection, so each test here checks for those too.
import test from 'ava';
import { createCodec, standard, toStream } from '../../index.ts';
import { Box } from '../support/graphs.js';
import { settled, textOf, trip } from './deferred/support.js';

test('a frozen root with a then method is refused, and is not called', async (t) => {
  const frozen = Object.freeze({ then: () => t.fail() });
  const box = { test: (value) => value instanceof Box, replace: () => 0, revive: () => frozen };
  const codec = createCodec([standard, { box }]);
  await t.throwsAsync(trip(new Box(), codec), { message: /frozen thenable/ });
  t.is((await trip([new Box()], codec))[0], frozen);
});

test('a Blob with fewer bytes than its size says is refused', async (t) => {
  const blob = Object.defineProperty(new Blob([new Uint8Array(200_000)]), 'size', {
    value: 300_000,
  });
  await t.throwsAsync(trip({ blob }), { message: /as many bytes as its size/ });
});

/** A value that fails before the walk has come to `rest`. */
function tooDeepFor(maxDepth, rest) {
  let deep = [];
  for (let level = 0; level < maxDepth; level++) deep = [deep];
  return toStream({ deep, rest }, createCodec(standard, { maxDepth }));
}

test('after a failure, the streams in a Map or Set that was never reached are closed', async (t) => {
  const closed = [];
  const source = (name) => new ReadableStream({ cancel: () => void closed.push(name) });
  const rest = new Map([[source('key'), new Set([source('member')])]]);
  await t.throwsAsync(textOf(tooDeepFor(5, rest)), { code: 'LIMIT_EXCEEDED' });
  await settled();
  t.deepEqual(closed.sort(), ['key', 'member']);
});

test('a revoked proxy that was never reached does not hide the failure', async (t) => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  await t.throwsAsync(textOf(tooDeepFor(5, [proxy])), { code: 'LIMIT_EXCEEDED' });
});
