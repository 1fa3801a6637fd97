import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import test from 'ava';
import { JSDOM } from 'jsdom';
import * as typekeep from '../../../dist/esm/index.js';
import { projectOf } from './recipes.js';

const project = projectOf('frameworks.md', [
  'trpc',
  'transformer',
  'query-client',
  'persister',
  'zustand',
  'keyv',
  'comlink',
  'reporting',
  'parent',
]);
const { echoRouter, serve } = await import('./trpc.js');
const { transformer: codec } = await project.import('transformer');
const { Decimal } = await import('decimal.js');
const { dehydrate, hydrate, QueryClient } = await import('@tanstack/query-core');
const persistence = await import('@tanstack/query-persist-client-core');

globalThis.localStorage = new JSDOM('', { url: 'https://example.com' }).window.localStorage;
test.after.always(() => project.remove());

const at = new Date(5);
const rich = { at, ids: new Set([1n]), byKey: new Map([[at, /a/g]]), none: undefined, ratio: NaN };
const roots = [undefined, null, 0, '', 1n, at, [at], { $types: 1 }, { json: 1, meta: 2 }];

test('each recipe compiles under strict', (t) => {
  t.deepEqual(project.complaints(), []);
});

test.serial('the tRPC recipe works as it stands', async (t) => {
  const { router, client } = await project.import('trpc');
  const { url } = await serve(t, router, typekeep, '/trpc/');
  // As in a page, where a path is enough.
  const { fetch } = globalThis;
  globalThis.fetch = (path, init) => fetch(new URL(path, url), init);
  t.teardown(() => (globalThis.fetch = fetch));
  t.true((await client.now.query()) instanceof Date);
});

const price = new Decimal('19.99');
for (const [kind, transformer, values] of [
  ['the module', typekeep, [rich, [Uint8Array.of(1)], ...roots]],
  ['a codec', codec, [rich, price, { price }, ...roots]],
]) {
  const start = (t) => serve(t, echoRouter(transformer), transformer);

  for (const link of ['httpLink', 'httpBatchLink', 'httpBatchStreamLink', 'wsLink']) {
    test(`tRPC with ${kind}: queries, mutations and errors over ${link}`, async (t) => {
      const client = (await start(t)).clientOf(link);
      t.deepEqual(await Promise.all(values.map((value) => client.echo.query(value))), values);
      t.deepEqual(await Promise.all(values.map((value) => client.store.mutate(value))), values);
      const error = await t.throwsAsync(client.fail.query(), { message: 'gone' });
      t.is(error.data.code, 'NOT_FOUND');
    });
  }

  test(`tRPC with ${kind}: promises and generators in a stream`, async (t) => {
    const client = (await start(t)).clientOf('httpBatchStreamLink');
    const { now, later } = await client.later.query(values);
    t.deepEqual([now, await later], [values, values]);
    const received = [];
    for await (const value of await client.each.query(values)) received.push(value);
    t.deepEqual(received, values);
  });

  for (const link of ['httpSubscriptionLink', 'wsLink']) {
    test(`tRPC with ${kind}: a subscription over ${link}`, async (t) => {
      const client = (await start(t)).clientOf(link);
      const received = [];
      await new Promise((onComplete, onError) => {
        client.watch.subscribe(values, {
          onData: (data) => received.push(data),
          onComplete,
          onError,
        });
      });
      t.deepEqual(received, [...values, { id: 'last', data: values }]);
    });
  }

  test(`tRPC with ${kind}: nothing is encoded twice`, async (t) => {
    const { url } = await start(t);
    const tree = { at: 5, $types: { at: 'date' } };
    const response = await fetch(`${url}/echo?input=${encodeURIComponent(JSON.stringify(tree))}`);
    t.deepEqual(await response.json(), { result: { data: tree } });
  });
}

test.serial('TanStack Query dehydrates to JSON, and hydrates', async (t) => {
  const { queryClient } = await project.import('query-client');
  const data = [rich, ...roots.slice(1)];
  data.forEach((value, key) => queryClient.setQueryData([key], value));
  const text = JSON.stringify(dehydrate(queryClient));
  queryClient.clear();
  hydrate(queryClient, JSON.parse(text));
  t.deepEqual(
    data.map((_, key) => queryClient.getQueryData([key])),
    data,
  );
  queryClient.clear();
});

test.serial('TanStack Query persists, with the other recipe or without', async (t) => {
  const { persister } = await project.import('persister');
  for (const queryClient of [
    new QueryClient(),
    (await project.import('query-client')).queryClient,
  ]) {
    await persister.removeClient();
    queryClient.setQueryData(['rich'], rich);
    await persistence.persistQueryClientSave({ queryClient, persister });
    queryClient.clear();
    await persistence.persistQueryClientRestore({ queryClient, persister });
    t.deepEqual(queryClient.getQueryData(['rich']), rich);
    queryClient.clear();
  }
});

test('zustand persists a state with actions', async (t) => {
  const { cart } = await project.import('zustand');
  cart.getState().add('tea');
  const stored = localStorage.getItem('cart');
  cart.setState(cart.getInitialState(), true);
  localStorage.setItem('cart', stored);
  await cart.persist.rehydrate();
  cart.getState().add('milk');
  t.deepEqual(cart.getState().items, new Set(['tea', 'milk']));

  localStorage.setItem('cart', JSON.stringify({ state: { note: 'old' }, version: 0 }));
  await cart.persist.rehydrate();
  t.is(cart.getState().note, 'old');
});

test('Keyv stores text, and gives the values back', async (t) => {
  const { keyv } = await project.import('keyv');
  for (const value of [rich, Uint8Array.of(1), ':base64:aGk=', ...roots]) {
    await keyv.set('key', value, 60_000);
    t.deepEqual(await keyv.get('key'), value);
  }
  t.deepEqual(
    [...keyv.store.values()].map((stored) => typeof stored),
    ['string'],
  );
});

const FAILURE = `Object.assign(new RangeError('no stock', { cause: new TypeError('inner') }), {
  code: 'E_STOCK', details: { ids: new Set([1n]), retry() {} } })`;

test('comlink throws whole errors, and other values as they are', async (t) => {
  const imports = `
    import './comlink.js';
    import { expose, wrap } from 'comlink';
    import endpoint from 'comlink/dist/esm/node-adapter.mjs';`;
  project.write(
    'caller.js',
    `${imports} export const connect = (worker) => wrap(endpoint(worker));`,
  );
  project.write(
    'service.js',
    `${imports}
    import { parentPort } from 'node:worker_threads';
    expose({ fail() { throw ${FAILURE}; }, raise(value) { throw value; } }, endpoint(parentPort));`,
  );
  const worker = new Worker(join(project.root, 'service.js'));
  t.teardown(() => worker.terminate());
  await once(worker, 'online');
  const service = (await project.import('caller')).connect(worker);
  const error = await t.throwsAsync(service.fail(), { instanceOf: RangeError, code: 'E_STOCK' });
  t.deepEqual([error.details, error.cause.message], [{ ids: new Set([1n]) }, 'inner']);
  t.regex(error.stack, /service\.js/);
  t.deepEqual(await service.raise(at).catch((thrown) => [thrown]), [at]);
});

test('a worker reports whole errors, thrown or rejected', async (t) => {
  const recipe = readFileSync(join(project.root, 'reporting.js'), 'utf8');
  project.write('to-stdout.js', 'console.error = console.log;');
  for (const failing of [
    `try { throw ${FAILURE}; } catch (error) { report(error); }`,
    `Promise.reject(${FAILURE}).catch(report)`,
  ]) {
    project.write('worker.js', `${recipe}\n${failing};`);
    const output = await project.node('--import=./to-stdout.js', 'parent.js');
    for (const part of [
      /RangeError: no stock/,
      /worker\.js/,
      /E_STOCK/,
      /Set\(1\) { 1n }/,
      /TypeError: inner/,
    ]) {
      t.regex(output, part);
    }
  }
});
