import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import test from 'ava';
import { JSDOM } from 'jsdom';
import * as typekeep from '../../../dist/esm/index.js';
import { readPage } from '../support/typed-project.js';
import { projectOf } from './recipes.js';

const project = projectOf('frameworks.md', [
  'pairs',
  'trpc',
  'transformer',
  'trpc-checked',
  'query-client',
  'persister',
  'zustand',
  'keyv',
  'keyv-marked',
  'comlink',
  'reporting',
  'parent',
]);
const { echoRouter, serve } = await import('./trpc.js');
const { transformer: codec } = await project.import('transformer');
const { tracked } = await import('@trpc/server');
const { Decimal } = await import('decimal.js');
const { dehydrate, hydrate, QueryClient } = await import('@tanstack/query-core');
const persistence = await import('@tanstack/query-persist-client-core');
const { Keyv } = await import('keyv');
const { Keyv: Keyv5 } = await import('keyv-5');
const { serialization: marked } = await project.import('keyv-marked');
const { keyv: plain } = await project.import('keyv');

globalThis.localStorage = new JSDOM('', { url: 'https://example.com' }).window.localStorage;
test.after.always(() => project.remove());

const at = new Date(5);
const rich = { at, ids: new Set([1n]), byKey: new Map([[at, /a/g]]), none: undefined, ratio: NaN };
const roots = [undefined, null, 0, '', 1n, at, [at], { $types: 1 }, { json: 1, meta: 2 }];

test('each recipe compiles under strict', (t) => {
  t.deepEqual(project.complaints(), []);
});

test('each heading names the major version that is installed', (t) => {
  const headings = readPage('frameworks.md').match(/^## .*/gm);
  for (const [title, name] of Object.entries({
    tRPC: '@trpc/server',
    'TanStack Query': '@tanstack/query-core',
    zustand: 'zustand',
    Keyv: 'keyv',
    comlink: 'comlink',
  })) {
    const manifest = readFileSync(join(project.root, 'node_modules', name, 'package.json'));
    t.true(headings.includes(`## ${title} ${parseInt(JSON.parse(manifest).version)}`), title);
  }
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

async function serveChecked(t) {
  const { t: trpc, procedure } = await project.import('trpc-checked');
  const nested = () => ({ user: { orders: Promise.resolve([]) } });
  const router = trpc.router({
    slow: procedure.query(() => setTimeout(30, rich)),
    echo: procedure.input((input) => input).query(({ input }) => input),
    nested: procedure.query(nested),
    inList: procedure.mutation(() => [Promise.resolve(1)]),
    besideStreamed: procedure.query(() => ({ later: Promise.resolve(1), ...nested() })),
    method: procedure.query(() => ({ user: { greet() {} } })),
    streamed: procedure.query(() => ({
      at,
      good: Promise.resolve({ inner: Promise.resolve(rich) }),
      bad: setTimeout(5).then(nested),
    })),
    each: procedure.query(async function* () {
      yield rich;
      yield nested();
    }),
    watch: procedure.subscription(async function* () {
      yield tracked('last', rich);
    }),
  });
  return serve(t, router, typekeep);
}

const NESTED = /^At "user.orders": The Promise object cannot be kept/;

for (const link of ['httpBatchStreamLink', 'httpBatchLink']) {
  test(`tRPC's middleware fails only the call at fault, over ${link}`, async (t) => {
    const client = (await serveChecked(t)).clientOf(link);
    const [slow, echoes] = await Promise.all([
      client.slow.query(),
      Promise.all(roots.map((value) => client.echo.query(value))),
      t.throwsAsync(client.nested.query(), { message: NESTED }),
      t.throwsAsync(client.besideStreamed.query(), { message: NESTED }),
      t.throwsAsync(client.inList.mutate(), { message: /^At "0"/ }),
      t.throwsAsync(client.method.query(), { message: /^At "user.greet"/ }),
    ]);
    t.deepEqual([slow, echoes], [rich, roots]);
  });
}

test("tRPC's middleware lets parts stream, and fails only the part at fault", async (t) => {
  const client = (await serveChecked(t)).clientOf('httpBatchStreamLink');
  const slow = client.slow.query();
  const [streamed, each] = await Promise.all([client.streamed.query(), client.each.query()]);
  await t.throwsAsync(streamed.bad, { message: NESTED });
  t.deepEqual([streamed.at, await (await streamed.good).inner], [at, rich]);
  const items = each[Symbol.asyncIterator]();
  t.deepEqual((await items.next()).value, rich);
  await t.throwsAsync(items.next(), { message: NESTED });
  t.deepEqual(await slow, rich);
});

test("tRPC's middleware leaves a subscription alone", async (t) => {
  const client = (await serveChecked(t)).clientOf('httpSubscriptionLink');
  const received = await new Promise((onData, onError) => {
    const subscription = client.watch.subscribe(undefined, { onData, onError });
    t.teardown(() => subscription.unsubscribe());
  });
  t.deepEqual(received, { id: 'last', data: rich });
});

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

test.serial('TanStack Query persists the other queries while one is pending', async (t) => {
  const { persister } = await project.import('persister');
  const dehydrate = { shouldDehydrateQuery: () => true };
  const queryClient = new QueryClient({ defaultOptions: { dehydrate } });
  t.teardown(() => queryClient.clear());
  const never = () => new Promise(() => {});
  await persister.removeClient();
  for (const key of ['done', 'refetching']) queryClient.setQueryData([key], rich);
  for (const key of ['pending', 'refetching']) {
    queryClient.prefetchQuery({ queryKey: [key], queryFn: never });
  }
  await persistence.persistQueryClientSave({ queryClient, persister });
  queryClient.clear();
  await persistence.persistQueryClientRestore({ queryClient, persister });
  t.deepEqual(queryClient.getQueriesData({}), [
    [['done'], rich],
    [['refetching'], rich],
  ]);
  t.is(await queryClient.fetchQuery({ queryKey: ['pending'], queryFn: () => 5 }), 5);
});

test.serial('TanStack Query reports a save that fails, and loads what JSON saved', async (t) => {
  const { persister } = await project.import('persister');
  const queryClient = new QueryClient();
  const { error } = console;
  t.teardown(() => (queryClient.clear(), (console.error = error)));
  const reported = [];
  console.error = (_, cause) => reported.push(cause.path);

  queryClient.setQueryData(['old'], { count: 1 });
  const { createAsyncStoragePersister } = await import('@tanstack/query-async-storage-persister');
  const withJson = createAsyncStoragePersister({ storage: localStorage });
  await persistence.persistQueryClientSave({ queryClient, persister: withJson });
  queryClient.setQueryData(['bad'], { run() {} });
  await persistence.persistQueryClientSave({ queryClient, persister });
  t.deepEqual(reported, ['clientState.queries.1.state.data.run']);

  queryClient.clear();
  await persistence.persistQueryClientRestore({ queryClient, persister });
  t.deepEqual(queryClient.getQueriesData({}), [[['old'], { count: 1 }]]);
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

for (const [recipe, keyv] of Object.entries({
  plain,
  marked: new Keyv({ serialization: marked }),
})) {
  test(`Keyv stores text, and gives the values back: ${recipe}`, async (t) => {
    for (const value of [rich, Uint8Array.of(1), ':base64:aGk=', '::)', ...roots]) {
      await keyv.set('key', value, 60_000);
      t.deepEqual(await keyv.get('key'), value);
    }
    t.is(typeof (await keyv.store.get('key')), 'string');
  });
}

/** Has `writer` store a value, and `reader` read that very text. Keyv 5 names its keys otherwise. */
async function handOver(value, writer, reader) {
  await writer.set('key', value, 60_000);
  await reader.store.set(
    'key',
    await writer.store.get(writer instanceof Keyv ? 'key' : 'keyv:key'),
  );
  return reader.get('key');
}

test('Keyv reads the entries of its own serializer, from versions 5 and 6', async (t) => {
  const values = [
    Buffer.from('hi'),
    ':)',
    ':base64:aGk=',
    'typekeep:',
    { $types: { a: 'date' }, a: 1 },
    null,
  ];
  const reader = new Keyv({ serialization: marked });
  for (const value of [...values, { values }]) {
    for (const writer of [new Keyv5(), new Keyv()]) {
      t.deepEqual(await handOver(value, writer, reader), value);
    }
  }
  t.is(await handOver(5n, new Keyv(), reader), 5n);
});

test('Keyv 6 reads what typekeep wrote under Keyv 5, and ignores the older options', async (t) => {
  const options = { serialize: typekeep.stringify, deserialize: typekeep.parse };
  const reader = new Keyv({ serialization: plain.serialization });
  t.deepEqual(await handOver(rich, new Keyv5(options), reader), rich);
  t.deepEqual(await handOver(new Map([[1, 2]]), new Keyv(options), new Keyv(options)), {});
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
