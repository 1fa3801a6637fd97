import test from 'ava';
import { builtin, date, defineType, map, Typeson, TypesonError } from '../../index.ts';
import * as dateModule from '../../types/date.ts';
import { fails } from '../support/failures.js';
import { Box } from '../support/graphs.js';
import { theirs } from '../support/reference.js';

const trip = (typeson, value) => typeson.parse(typeson.stringify(value));
const boxesAs = (name) => ({ [name]: [(value) => value instanceof Box, () => 0, () => name] });

test('a class, a triple and an object are specs, in lists of any depth', (t) => {
  class A {}
  class B {}
  const typeson = new Typeson().register([
    [[{ Box }]],
    { A: [(value) => value instanceof A, () => 1, () => new A()] },
    {
      B: {
        Class: B,
        test(value) {
          return value instanceof this.Class;
        },
        replace: () => 2,
        revive() {
          return new this.Class();
        },
      },
    },
  ]);
  const value = [new Box(new A()), new B()];
  t.deepEqual(trip(typeson, value), value);
  t.deepEqual(Object.keys(typeson.types), ['Box', 'A', 'B']);
  t.deepEqual(trip(new Typeson().register(typeson.types), value), value);
});

test('priorities are those of typeson', (t) => {
  const orderIn = (Engine) => {
    const tried = [];
    const spec = (name) => ({ [name]: { test: () => void tried.push(name) } });
    new Engine()
      .register([spec('a'), spec('b')])
      .register([spec('c'), spec('d')], { fallback: true })
      .register(spec('e'), { fallback: 1 })
      .register({ ...spec('f'), ...spec('g') }, { fallback: 2 })
      .register([spec('a'), { f: null }])
      .stringify(new Box());
    return tried.slice(0, 6);
  };
  t.deepEqual(orderIn(Typeson), orderIn(theirs.Typeson));
});

test('a spec without hints keeps its priority among those with', (t) => {
  const anyDate = { any: [(value) => value instanceof Date, () => 0, () => 'mine'] };
  t.is(trip(new Typeson().register([date, anyDate]), new Date(0)), 'mine');
  t.deepEqual(trip(new Typeson().register([anyDate, date]), new Date(0)), new Date(0));
});

test('registering after a call takes effect', (t) => {
  const typeson = new Typeson().register(boxesAs('first'));
  t.is(trip(typeson, new Box()), 'first');
  t.is(trip(typeson.register(boxesAs('second')), new Box()), 'second');
  t.is(trip(typeson.register({ second: null }), new Box()), 'first');
});

test('testPlainObjects specs see plain objects and arrays, and can be removed', (t) => {
  const typeson = new Typeson().register([
    date,
    {
      marked: {
        testPlainObjects: true,
        test: (value) => 'at' in value && !Array.isArray(value),
        replace: ({ at }) => ({ at }),
        revive: ({ at }) => at.getTime(),
      },
    },
  ]);
  t.deepEqual(trip(typeson, [{ at: new Date(7) }]), [7]);
  typeson.register({ marked: { testPlainObjects: true } });
  t.deepEqual(Object.keys(typeson.types), ['date']);
});

test('the module of a type can be registered whole', (t) => {
  t.deepEqual(Object.keys(new Typeson().register(dateModule).types), ['date']);
});

test('a bad spec says what a good one is', (t) => {
  const bad = [
    5,
    'x',
    {},
    [],
    () => 1,
    { revive() {} },
    { test: 1 },
    { test() {}, replace: 'x' },
    { test() {}, create() {} },
  ];
  for (const spec of bad)
    fails(t, () => new Typeson().register({ a: spec }), 'BAD_SPEC', undefined, /"a".*Give a class/);
  for (const name of ['#', '#1', '#segments', 'string', 'array']) {
    fails(t, () => new Typeson().register({ [name]: Box }), 'BAD_SPEC', undefined, /reserved/);
  }
  for (const sets of [null, undefined, [5], Box])
    fails(t, () => new Typeson().register(sets), 'BAD_SPEC');
});

test('an unregistered name says what to do', (t) => {
  const error = fails(
    t,
    () => new Typeson().parse('{"a":[1],"$types":{"a.0":"date"}}'),
    'UNREGISTERED_TYPE',
    'a.0',
  );
  t.is(error.message, 'At "a.0": Unregistered type: date. Register it, as the writer did.');
  t.true(error instanceof TypeError);
  t.is(error.name, TypesonError.name);
});

test('a spread of a spec does not inherit its hints', (t) => {
  const wider = {
    ...map.map,
    test: (value) => value instanceof Headers,
    replace: (value) => [...value],
  };
  t.deepEqual(
    trip(new Typeson().register({ wider }), new Headers({ a: 'b' })),
    new Map([['a', 'b']]),
  );
});

test('create and fill close a cycle through private fields, on both engines where they can', (t) => {
  class Cell {
    #next;
    get next() {
      return this.#next;
    }
    link(next) {
      this.#next = next;
      return this;
    }
  }
  const hooks = {
    test: (value) => value instanceof Cell,
    replace: ({ next }) => ({ next }),
    create: () => new Cell(),
    fill: (cell, { next }) => cell.link(next),
  };
  const cell = new Cell();
  cell.link(new Cell().link(cell));
  for (const spec of [hooks, defineType(hooks)]) {
    const copy = trip(new Typeson().register({ spec }), cell);
    t.is(copy.next.next, copy);
    t.not(copy.next, copy);
  }
  t.is(
    trip(new theirs.Typeson().register({ spec: defineType(hooks) }), new Cell().link(1)).next,
    1,
  );
});

test('a registered class is filled without running its setters or its constructor', (t) => {
  class Guarded {
    constructor() {
      t.fail();
    }
    set v(_) {
      t.fail();
    }
  }
  const copy = new Typeson()
    .register({ Guarded })
    .parse('{"v":1,"__proto__":2,"constructor":3,"$types":{"":"Guarded"}}');
  t.is(Object.getPrototypeOf(copy), Guarded.prototype);
  t.deepEqual(Object.entries(copy), [
    ['v', 1],
    ['__proto__', 2],
    ['constructor', 3],
  ]);
});

test('registered subclasses of Error and Array stay what they are', (t) => {
  class Failure extends RangeError {
    code = 7;
  }
  class List extends Array {}
  const typeson = new Typeson().register([builtin, { Failure, List }]);
  const failure = new Failure('m', { cause: 1n });
  const [error, list] = trip(typeson, [failure, Object.assign(List.of(1n), { length: 3 })]);
  t.deepEqual(error, failure);
  t.deepEqual([error.stack, error.cause, Object.keys(error)], [failure.stack, 1n, ['code']]);
  t.true(Array.isArray(list) && list instanceof List);
  t.deepEqual([list.length, Object.entries(list)], [3, [['0', 1n]]]);
});

test('a registered class with hidden contents is refused rather than emptied', (t) => {
  class Index extends Map {}
  fails(
    t,
    () => new Typeson().register({ Index }).stringify({ a: new Index([[1, 2]]) }),
    'UNSUPPORTED_VALUE',
    'a',
  );
});

test('a registered error keeps which of its keys are enumerable', (t) => {
  class Invalid extends Error {
    message = 'm';
    errors = [1];
  }
  const copy = trip(new Typeson().register({ Invalid }), new Invalid());
  t.deepEqual(Object.entries(copy), Object.entries(new Invalid()));
});

test('a registered EventTarget still dispatches', (t) => {
  class Model extends EventTarget {
    id = 1;
  }
  const copy = trip(new Typeson().register({ Model }), new Model());
  copy.addEventListener('x', () => t.is(copy.id, 1));
  copy.dispatchEvent(new Event('x'));
});
