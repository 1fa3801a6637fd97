// What the writer keeps, leaves out and refuses, beside what the full import does.
import { runInNewContext } from 'node:vm';
import test from 'ava';
import { Temporal } from 'temporal-polyfill';
import { reactive, ref } from 'vue';
import * as full from '../../index.ts';
import { parse, serialize, stringify } from '../../mini/index.ts';
import { difference } from '../support/difference.js';
import { refuses } from './support.js';

function assertAsFull(t, value, options) {
  const expected = full.parse(full.stringify(value, null, 0, options));
  const text = stringify(value, options);
  for (const read of [parse, full.parse]) t.is(difference(read(text), expected), undefined, text);
  t.deepEqual(serialize(value, options), JSON.parse(text));
}

class Secret {
  #pin = 1234;
  reveal() {
    return this.#pin;
  }
}

const balances = new WeakMap();

class Account {
  constructor() {
    balances.set(this, 5);
  }
}

test('a value that mini lacks is refused with its path', (t) => {
  const values = [
    ...[() => {}, Symbol('s'), Promise.resolve(), new WeakMap(), Object(1), Object('s')],
    ...[new ArrayBuffer(1), new DataView(new ArrayBuffer(1)), new Uint8ClampedArray(1)],
    ...[new Float64Array(1), new Uint8Array(new SharedArrayBuffer(1))],
    Buffer.from(new ArrayBuffer(1, { maxByteLength: 2 })),
    ...[new Blob([]), new Headers(), new URLSearchParams(), new DOMException('m')],
    ...[new Intl.Collator(), Temporal.PlainDate.from('2020-01-02'), [].values()],
    ...[new Secret(), new (class extends Secret {})(), new Account(), ref(1)],
    Object.assign(new (class {})(), { [Symbol('state')]: 1 }),
  ];
  for (const value of values) {
    refuses(t, () => stringify({ 'a.b': [value] }), 'UNSUPPORTED_VALUE', 'a~1b.0');
    refuses(t, () => serialize(new Map([[1, value]])), 'UNSUPPORTED_VALUE', '0.1');
    refuses(t, () => stringify(value), 'UNSUPPORTED_VALUE', '');
  }
  t.throws(() => stringify({ a: new Float64Array(1) }), { message: /the Float64Array at "a"/ });
});

test('instances become plain objects, as in the full import', (t) => {
  class User {
    name = 'Ada';
    self = this;
    get value() {
      return 1;
    }
  }
  class Stateless {
    get kind() {
      return 'none';
    }
  }
  const user = new User();
  assertAsFull(t, [user, user, new Stateless(), Object.assign(Object.create(null), { a: 1n })]);
  assertAsFull(t, [
    new (class extends Map {})([[1, 2]]),
    new (class extends Date {})(5),
    class extends Array {}.of(1, 2),
    Object.assign(class extends Array {}.of(1), { note: 2 }),
  ]);
});

test('reactive state is written as its data', (t) => {
  const data = { byId: new Map([[1, { at: new Date(5) }]]), tags: new Set(['a']), list: [1] };
  t.deepEqual(parse(stringify(reactive(data))), data);
});

test('values of another realm keep their types', (t) => {
  const source = `({ list: [new Date(5), /a/g, new Map([[1, new Set([2])]]), Uint8Array.of(1)] })`;
  t.deepEqual(parse(stringify(runInNewContext(source))), {
    list: [new Date(5), /a/g, new Map([[1, new Set([2])]]), Uint8Array.of(1)],
  });
  t.true(parse(stringify(runInNewContext('new TypeError("m")'))) instanceof TypeError);
});

test('toJSON stands for its object, as in the full import', (t) => {
  const giving = (result) => ({ hidden: 1, toJSON: () => result });
  const shared = { at: new Date(5) };
  const [toShared, toText, toDate] = [shared, 'text', new Date(6)].map(giving);
  const scratch = {};
  const reusing = (n) => ({ toJSON: () => Object.assign(scratch, { n }) });
  const cyclic = { toJSON: () => ({ self: cyclic }) };
  const values = [
    [shared, toShared, toShared],
    [toShared, shared],
    [toText, toText, toDate, toDate, giving(undefined), giving(giving(1n))],
    { key: { toJSON: (key) => key }, list: [{ toJSON: (key) => key }] },
    [reusing(1), reusing(2)],
    Object.assign([1], { secret: 2, toJSON: () => 'array' }),
    Object.assign(new Map([[1, 2]]), { toJSON: () => 'a type wins' }),
    { toJSON: 'no method' },
    cyclic,
    {
      n: 1,
      toJSON() {
        return this;
      },
    },
  ];
  for (const value of values) assertAsFull(t, value);
});

test("onUnsupported: 'omit' leaves out what the full import leaves out", (t) => {
  const run = () => {};
  const weak = new WeakMap();
  const leadsToFunction = { toJSON: () => run };
  const value = {
    run,
    kept: undefined,
    list: [1, run, weak, weak, Symbol('s'), new Secret()],
    set: new Set([1, run, new Date(5), weak]),
    map: new Map([
      [run, 1],
      ['weak', weak],
      ['kept', { run }],
    ]),
    first: leadsToFunction,
    second: leadsToFunction,
  };
  assertAsFull(t, value, { onUnsupported: 'omit' });
  t.is(parse(stringify(run, { onUnsupported: 'omit' })), undefined);
});

test('writing changes nothing, and reads each getter once', (t) => {
  let reads = 0;
  const value = Object.freeze({
    list: Object.freeze([new Date(5)]),
    get at() {
      return new Date(++reads);
    },
  });
  t.deepEqual(parse(stringify(value)), { list: [new Date(5)], at: new Date(1) });
  t.is(reads, 1);
});

test('too much depth is a TypesonError, and what is written can be read', (t) => {
  const nested = (levels) => {
    let value = new Date(5);
    while (levels-- > 0) value = [value];
    return value;
  };
  t.is(difference(parse(stringify(nested(1000))), nested(1000)), undefined);
  refuses(t, () => stringify(nested(1e5)), 'LIMIT_EXCEEDED', Array(1001).fill(0).join('.'));
  const endless = () => ({ toJSON: () => endless() });
  refuses(t, () => stringify({ a: endless() }), 'LIMIT_EXCEEDED', 'a');
});
