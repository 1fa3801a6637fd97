// The typical pair: the full import on a tRPC server, and `typekeep/mini` in its client.
import { fileURLToPath } from 'node:url';
import test from 'ava';
import * as typekeep from '../../../dist/esm/index.js';
import * as mini from '../../../dist/esm/mini/index.js';
import { ensureInstalled } from '../support/packages.js';

ensureInstalled(fileURLToPath(new URL('.', import.meta.url)));
const { echoRouter, serve } = await import('./trpc.js');
const { Decimal } = await import('decimal.js');

const at = new Date(5);
const rich = { at, ids: new Set([1n]), byKey: new Map([[at, /a/g]]), none: undefined, ratio: NaN };
rich.ring = new Set();
rich.ring.add(rich.ring);
const common = [rich, undefined, null, 0, '', 1n, at, [at], { $types: 1 }, { json: 1, meta: 2 }];
// tRPC sends bytes at the root as they are, without its transformer.
const more = [[Uint8Array.of(1)], Object.assign(new RangeError('m'), { code: 4 })];
const types = { Decimal: mini.classType(Decimal) };

for (const [title, onServer, onClient, values] of [
  ['the full import and mini', typekeep, mini, [...common, ...more]],
  ['mini on both sides', mini, mini, [...common, ...more]],
  [
    'a codec and withTypes',
    typekeep.createCodec([typekeep.everyday, types]),
    mini.withTypes(types),
    [...common, new Decimal('19.99')],
  ],
]) {
  const start = (t) => serve(t, echoRouter(onServer), onClient);

  for (const link of ['httpLink', 'httpBatchLink', 'httpBatchStreamLink', 'wsLink']) {
    test(`${title}: queries, mutations and errors over ${link}`, async (t) => {
      const client = (await start(t)).clientOf(link);
      t.deepEqual(await Promise.all(values.map((value) => client.echo.query(value))), values);
      t.deepEqual(await Promise.all(values.map((value) => client.store.mutate(value))), values);
      const error = await t.throwsAsync(client.fail.query(), { message: 'gone' });
      t.is(error.data.code, 'NOT_FOUND');
    });
  }

  test(`${title}: promises and generators in a stream`, async (t) => {
    const client = (await start(t)).clientOf('httpBatchStreamLink');
    const { now, later } = await client.later.query(values);
    t.deepEqual([now, await later], [values, values]);
    const received = [];
    for await (const value of await client.each.query(values)) received.push(value);
    t.deepEqual(received, values);
  });

  for (const link of ['httpSubscriptionLink', 'wsLink']) {
    test(`${title}: a subscription over ${link}`, async (t) => {
      const client = (await start(t)).clientOf(link);
      const received = [];
      await new Promise((onComplete, onError) => {
        const onData = (data) => received.push(data);
        client.watch.subscribe(values, { onData, onComplete, onError });
      });
      t.deepEqual(received, [...values, { id: 'last', data: values }]);
    });
  }
}

test('a value that mini lacks fails the call, and the error names the full import', async (t) => {
  const client = (await serve(t, echoRouter(typekeep), mini)).clientOf('httpLink');
  const message = /the Float32Array at "0".*full import/;
  await t.throwsAsync(client.store.mutate([Float32Array.of(1)]), { message });
});
