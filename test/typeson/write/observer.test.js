// The observer, the state object and the helpers, each held against typeson.
import { inspect } from 'node:util';
import test from 'ava';
import * as ours from '../../../index.ts';
import { nest } from '../../fixtures/deep-graphs.js';
import { fails } from '../../support/failures.js';
import { Box } from '../../support/graphs.js';
import { theirs } from '../../support/reference.js';

const { builtin, date, structuredCloning, Typeson } = ours;
const isBox = (value) => value instanceof Box;

async function agrees(t, run) {
  t.deepEqual(await run(ours), await run(theirs));
}

function eventsOf(library, specs, value, options) {
  const events = [];
  function encapsulateObserver({
    keypath,
    type,
    value: seen,
    cyclic,
    cyclicKeypath,
    replaced,
    ...event
  }) {
    const flags = Object.keys(event).filter((key) => event[key] === true || key === 'clone');
    events.push([keypath, type, seen, cyclic, cyclicKeypath, inspect(replaced), flags.sort()]);
  }
  new library.Typeson({ encapsulateObserver, ...options }).register(specs).encapsulate(value);
  return events;
}

const typeson = new Typeson().register(structuredCloning);

test('the observer gets the events of typeson', async (t) => {
  const shared = { z: 1 };
  const value = {
    a: 1,
    d: new Date(0),
    shared,
    again: shared,
    s: new Set([null]),
    b: new Box([1]),
    u: undefined,
    n: NaN,
    f() {},
    [Symbol.for('s')]: 'x',
  };
  for (const options of [{}, { cyclic: false }, { iterateSymbols: true }]) {
    await agrees(t, (library) =>
      eventsOf(
        library,
        [library.date, library.set, library.undef, library.nan, { Box }],
        value,
        options,
      ),
    );
  }
  await agrees(t, (library) => eventsOf(library, library.undefPreset, [1, , undefined]));
  await agrees(t, (library) =>
    eventsOf(library, theirs.arrayNonindexKeys, Object.assign([1], { x: 1 })),
  );
});

test('the observer is told of waiting and resolving', async (t) => {
  await agrees(t, async (library) => {
    const events = [];
    const encapsulateObserver = (event) => {
      if (event.awaitingTypesonPromise || event.resolvingTypesonPromise)
        events.push([event.keypath, event.type, event.awaitingTypesonPromise]);
    };
    const spec = {
      test: isBox,
      replaceAsync: ({ v }) => library.TypesonPromise.resolve({ v }),
      revive() {},
    };
    await new library.Typeson({ encapsulateObserver })
      .register({ spec })
      .encapsulateAsync({ a: new Box(1) });
    return events;
  });
});

test('the fields of the state object steer the walk as in typeson', async (t) => {
  const inheriting = Object.assign(
    Object.create(Object.assign(new Box(1), { inherited: new Date(1) })),
    { own: 2 },
  );
  const cases = [
    [inheriting, { test: (value, state) => isBox(value) && Boolean((state.iterateIn = 'object')) }],
    [
      new Box([1, new Date(0)]),
      {
        test: isBox,
        replace: ({ v }, state) => (
          Object.assign(state, { iterateIn: 'object', addLength: true }),
          v
        ),
      },
    ],
    [
      new Box({ 0: 'a', length: 2 }),
      { test: isBox, replace: ({ v }, state) => ((state.iterateIn = 'object'), v) },
    ],
    [
      new Box({ [Symbol.for('s')]: new Date(0) }),
      { test: isBox, replace: ({ v }, state) => ((state.iterateSymbols = true), v) },
    ],
    [
      new Box(),
      {
        test: isBox,
        replace: (_, { given, type, replaced, ownKeys }) => ({ given, type, replaced, ownKeys }),
      },
    ],
  ];
  for (const [value, spec] of cases) {
    await agrees(t, (library) =>
      new library.Typeson()
        .register([library.date, { spec: { ...spec, revive: (same) => same } }])
        .encapsulate({ value, after: {} }, { given: 1 }),
    );
  }
});

test('encapsulateError can ignore, substitute or let through', (t) => {
  const failure = new Error('mine');
  const throwing = (key, holder = {}) =>
    Object.defineProperty(holder, key, {
      enumerable: true,
      get() {
        throw failure;
      },
    });
  const calls = [];
  const actions = {
    ignored: { ignore: true },
    0: { substitute: new Date(5) },
    box: { substitute: 'no box' },
  };
  const engine = new Typeson({
    encapsulateError({ keypath, key, error, type }) {
      calls.push([keypath, type, error]);
      return actions[key];
    },
  }).register([builtin, { Box: [isBox, () => throwing('a').a, () => t.fail()] }]);
  t.deepEqual(
    engine.parse(engine.stringify({ a: throwing('ignored'), b: throwing(0, []), box: new Box() })),
    { a: {}, b: [new Date(5)], box: 'no box' },
  );
  t.deepEqual(calls, [
    ['a.ignored', 'object', failure],
    ['b.0', 'array', failure],
    ['box', 'object', failure],
  ]);
  t.throws(() => engine.stringify(throwing('other')), { is: failure });
});

test('symbol keys cross both ways, and survive the deep form', (t) => {
  const local = Symbol('local');
  const options = { iterateSymbols: true, symbols: { local } };
  const shared = { [local]: 1n };
  const value = { a: { [Symbol.for('g')]: new Date(0), [Symbol.match]: shared }, shared };
  const engines = [ours, theirs].map((library) =>
    new library.Typeson(options).register(library.builtin),
  );
  for (const writer of engines) {
    for (const reader of engines) {
      const copy = reader.parse(writer.stringify(value));
      t.deepEqual(copy, value);
      t.is(copy.a[Symbol.match], copy.shared);
    }
  }
  const [engine] = engines;
  const rival = { $symbolKeys: { '': [{ value: 1n }] }, [local]: new Date(1) };
  t.deepEqual(engine.parse(engine.stringify(rival)), rival);
  let deep = 1n;
  for (let level = 0; level < 2000; level++) deep = level % 2 ? { [local]: deep } : [deep];
  let copy = engine.parse(engine.stringify(deep));
  for (let level = 0; level < 1000; level++) copy = copy[local][0];
  t.is(copy, 1n);
});

test('a symbol key without a name is left out, or refused on request', (t) => {
  const engine = new Typeson({ iterateSymbols: true });
  const value = { a: { [Symbol('x')]: 1 } };
  t.is(engine.stringify(value), '{"a":{}}');
  fails(
    t,
    () => engine.stringify(value, null, null, { throwOnUnregisteredSymbol: true }),
    'UNSUPPORTED_VALUE',
    'a',
  );
  t.deepEqual(new Typeson().encapsulate(value), { a: {} });
});

test('type names are those of typeson', async (t) => {
  const shared = {};
  const values = [
    1,
    null,
    [],
    {},
    undefined,
    1n,
    NaN,
    () => {},
    new Date(),
    new Box(new Map()),
    [{ a: new Date() }, NaN, shared, shared],
  ];
  for (const method of ['rootTypeName', 'specialTypeNames']) {
    await agrees(t, (library) =>
      values.map((value) =>
        new library.Typeson().register([library.date, library.map, library.nan])[method](value),
      ),
    );
  }
  t.deepEqual(
    new Typeson()
      .register([date, { Box: [isBox, ({ v }) => v, () => {}] }])
      .specialTypeNames(new Box(new Date())),
    ['date', 'Box'],
  );
});

test('the helpers answer as those of typeson do', async (t) => {
  const values = [
    {},
    Object.create(null),
    Object.create({}),
    new Box(),
    [],
    new Date(),
    Math,
    { constructor: 1 },
    { then() {} },
    Promise.resolve(),
    () => {},
    'a',
    1n,
  ];
  for (const name of [
    'isPlainObject',
    'isUserObject',
    'isObject',
    'isThenable',
    'toStringTag',
    'getJSONType',
  ]) {
    await agrees(t, (library) => values.map((value) => [name, library[name](value) || false]));
  }
  await agrees(t, (library) =>
    [Object, Box, null].map((Class) =>
      values.map((value) => library.hasConstructorOf(value, Class)),
    ),
  );
  const keys = ['', "''", "'''", 'a.b', '~1', '~01', "a''"];
  await agrees(t, (library) =>
    keys.map((key) => [library.escapeKeyPathComponent(key), library.unescapeKeyPathComponent(key)]),
  );
  await agrees(t, (library) =>
    ['', 'a', 'a.b~1c', 'x.y', 'toString'].map((path) =>
      [false, true].map((ownOnly) => library.getByKeyPath({ a: { 'b.c': 1 } }, path, ownOnly)),
    ),
  );
  await agrees(t, (library) => [
    library.setAtKeyPath({ a: {} }, 'a.b', 1),
    library.setAtKeyPath({}, '', 1),
    library.JSON_TYPES,
  ]);
  t.true(
    ours.hasConstructorOf(new theirs.Undefined(), ours.Undefined) &&
      theirs.hasConstructorOf(new ours.Undefined(), theirs.Undefined),
  );
  for (const path of ['__proto__.x', 'constructor.prototype.x', 'a.b'])
    t.throws(() => ours.setAtKeyPath({}, path, 1));
});

test('nesting through symbol keys keeps the text small', (t) => {
  const key = Symbol.for('k');
  const engine = new Typeson({ iterateSymbols: true });
  let value = 1;
  for (let level = 0; level < 200; level++) value = { [key]: value };
  const text = engine.stringify(value);
  t.true(text.length < 50_000);
  t.deepEqual(engine.parse(text), value);
});

test('an observer can follow a long list', (t) => {
  const list = nest(100_000, (next) => ({ next }), null);
  let longest = 0;
  const encapsulateObserver = ({ keypath }) => (longest = Math.max(longest, keypath.length));
  typeson.stringify(list, null, null, { encapsulateObserver });
  t.is(longest, 100_000 * '.next'.length - 1);
});
