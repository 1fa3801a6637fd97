import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { builtin, promise, Typeson, TypesonPromise, Undefined } from '../../index.ts';
import { difference } from '../support/difference.js';
import { fails } from '../support/failures.js';
import { Box } from '../support/graphs.js';
import { theirs } from '../support/reference.js';

const isBox = (value) => value instanceof Box;
const withSpec = (spec, options) =>
  new Typeson(options).register([builtin, { spec: { test: isBox, ...spec } }]);
const asyncBox = {
  replaceAsync: async ({ v }) => ({ v }),
  reviveAsync: async ({ v }) => new Box(v),
};
const trip = async (engine, value) => engine.parseAsync(await engine.stringifyAsync(value));

test('async types keep key order, nesting, identity and cycles', async (t) => {
  const shared = new Box(new Box(new Date(1)));
  const ring = new Box();
  ring.v = new Map([[ring, new Box(ring)]]);
  const bytes = Uint8Array.of(1, 2);
  const value = {
    z: shared,
    y: 1,
    x: [shared],
    ring,
    late: new Box(bytes),
    early: bytes.subarray(1),
  };
  const engine = withSpec(asyncBox);
  t.is(difference(await trip(engine, value), value), undefined);
  t.is(
    difference(await engine.reviveAsync(await engine.encapsulateAsync(value)), value),
    undefined,
  );
});

test('the text does not depend on which replacer finishes first', async (t) => {
  const shared = {};
  const value = [new Box(0), new Box(1)];
  const textWith = (delays) =>
    withSpec({ replaceAsync: ({ v }) => sleep(delays[v], [shared]) }).stringifyAsync(value);
  t.is(await textWith([0, 20]), await textWith([20, 0]));
});

test('properties are read at the call', async (t) => {
  const value = { box: new Box(1), after: [1] };
  const text = withSpec(asyncBox).stringifyAsync(value);
  value.after.push(2);
  t.deepEqual(JSON.parse(await text).after, [1]);
});

test('async hooks that need nothing from each other run side by side', async (t) => {
  const waiting = [];
  const meet = (value) =>
    new Promise((resolve) => {
      if (waiting.push(() => resolve(value)) === 2) waiting.splice(0).forEach((go) => go());
    });
  const engine = withSpec({
    replaceAsync: ({ v }) => meet({ v }),
    reviveAsync: ({ v }) => meet(v),
  });
  t.deepEqual(await trip(engine, [new Box(1), new Box(2)]), [1, 2]);
});

for (const [owner, library] of Object.entries({
  our: { TypesonPromise, Undefined },
  "typeson's": theirs,
})) {
  test(`${owner} markers are understood`, async (t) => {
    const engine = withSpec({
      replace: () => library.TypesonPromise.resolve(1n),
      revive: () => library.TypesonPromise.resolve(new library.Undefined()),
    });
    const text = await engine.stringify({ a: new Box() });
    t.is(text, '{"a":"1","$types":{"a":["bigint","spec"]}}');
    t.deepEqual(await engine.parse(text), { a: undefined });
    fails(t, () => engine.stringifySync({ a: new Box() }), 'ASYNC_REQUIRED', 'a', /stringifyAsync/);
    fails(t, () => engine.parseSync(text), 'ASYNC_REQUIRED', 'a', /parseAsync/);
    t.is(
      await engine.stringifySync({ a: new Box() }, null, null, { throwOnBadSyncType: false }),
      text,
    );
  });
}

test('a type with async hooks alone is refused by sync calls', async (t) => {
  const engine = withSpec(asyncBox);
  const value = { a: [new Box(1)] };
  const tree = await engine.encapsulateAsync(value);
  for (const method of ['stringify', 'stringifySync', 'encapsulate', 'encapsulateSync']) {
    fails(t, () => engine[method](value), 'ASYNC_REQUIRED', 'a.0', /stringifyAsync/);
  }
  for (const method of ['revive', 'reviveSync'])
    fails(t, () => engine[method](tree), 'ASYNC_REQUIRED', 'a.0');
  t.deepEqual(await engine.revive(tree, { throwOnBadSyncType: false }), value);
  t.deepEqual(await withSpec(asyncBox, { sync: false }).revive(tree), value);
});

test('Async methods resolve when nothing was asynchronous, unless told to throw', async (t) => {
  const engine = new Typeson();
  t.is(await engine.stringifyAsync([1]), '[1]');
  t.deepEqual(await engine.parseAsync('[1]'), [1]);
  const strict = { throwOnBadSyncType: true };
  fails(t, () => engine.stringifyAsync([1], null, null, strict), 'SYNC_RESULT');
  fails(t, () => engine.parseAsync('[1]', null, strict), 'SYNC_RESULT');
});

test('failures reject once, unchanged, and leave no unhandled rejection', async (t) => {
  const failure = new Error('mine');
  const reject = () => Promise.reject(failure);
  const engine = withSpec({ replaceAsync: reject, reviveAsync: reject });
  await t.throwsAsync(engine.stringifyAsync([new Box(), new Box()]), { is: failure });
  await t.throwsAsync(engine.parseAsync('{"a":1,"b":1,"$types":{"a":"spec","b":"spec"}}'), {
    is: failure,
  });
  await t.throwsAsync(engine.parseAsync('{"a":1,"b":"x","$types":{"a":"spec","b":"date"}}'), {
    code: 'BAD_PAYLOAD',
  });
  await t.throwsAsync(
    engine.stringifyAsync([
      new Box(),
      {
        get a() {
          throw failure;
        },
      },
    ]),
    { is: failure },
  );
  await t.throwsAsync(engine.parseAsync('{'), { instanceOf: SyntaxError });
  await sleep(5);
});

test('a revived object with a callable then is never awaited', async (t) => {
  const then = () => t.fail();
  class Lazy {
    then() {
      t.fail();
    }
  }
  for (const make of [() => ({ then }), () => new Lazy()]) {
    for (const hook of ['revive', 'reviveAsync']) {
      const engine = withSpec({ replace: () => 0, [hook]: make });
      t.deepEqual((await trip(engine, { a: new Box() })).a, make());
      const root = await engine.parseAsync(engine.stringify(new Box()));
      t.deepEqual(root, make());
    }
  }
});

test('promises keep what they settle to, cycles included', async (t) => {
  const engine = new Typeson().register([builtin, promise]);
  const holder = {};
  holder.promise = Promise.resolve(holder);
  const copy = await trip(engine, {
    holder,
    zero: Promise.reject(0),
    none: Promise.reject(),
    error: Promise.reject(new TypeError('m')),
  });
  t.is(await copy.holder.promise, copy.holder);
  t.deepEqual(
    await Promise.allSettled([copy.zero, copy.none]),
    [0, undefined].map((reason) => ({ status: 'rejected', reason })),
  );
  await t.throwsAsync(copy.error, { instanceOf: TypeError, message: 'm' });
});

test("promises cross to typeson's engine and back", async (t) => {
  const engines = [
    new Typeson().register([builtin, promise]),
    new theirs.Typeson().register([theirs.builtin, theirs.promise]),
    new theirs.Typeson().register([builtin, promise]),
  ];
  for (const writer of engines) {
    const text = await writer.stringifyAsync({ a: Promise.resolve(new Date(1)) });
    for (const reader of engines) t.deepEqual(await reader.parse(text).a, new Date(1));
  }
});

test('TypesonPromise works as a promise', async (t) => {
  const chained = TypesonPromise.reject(1)
    .then(() => t.fail())
    .catch((reason) => reason + 1);
  t.true(chained instanceof TypesonPromise);
  t.deepEqual(await TypesonPromise.all([chained, 3]).p, [2, 3]);
  t.is(await TypesonPromise.race([new Promise(() => {}), chained]), 2);
  t.deepEqual(await TypesonPromise.allSettled([chained]), [{ status: 'fulfilled', value: 2 }]);
});

test('async revivers run side by side inside other types too', async (t) => {
  const waiting = [];
  const reviveAsync = ({ v }) =>
    new Promise((resolve) => {
      if (waiting.push(() => resolve(v)) === 3) waiting.forEach((go) => go());
    });
  const engine = withSpec({ replace: ({ v }) => ({ v }), reviveAsync });
  const copy = await trip(
    engine,
    [1n, 2n, 3n].map((n) => new Set([new Box(n)])),
  );
  t.deepEqual(
    copy,
    [1n, 2n, 3n].map((n) => new Set([n])),
  );
});

test('an async function as replace is refused, not written as {}', async (t) => {
  await t.throwsAsync(withSpec({ replace: async () => 5 }).stringifyAsync([new Box()]), {
    code: 'BAD_SPEC',
    message: /"0".*replaceAsync/,
  });
});

test('encapsulateError cannot hide that a call needs to be async', (t) => {
  const engine = withSpec(asyncBox, { encapsulateError: () => ({ ignore: true }) });
  fails(t, () => engine.stringify({ a: new Box() }), 'ASYNC_REQUIRED', 'a');
});
