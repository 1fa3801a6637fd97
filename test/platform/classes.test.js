import { runInThisContext as evaluate } from 'node:vm';
import test from 'ava';
import { fieldsType } from '../../index.ts';
import { becomes, eachTrip, isRefused } from '../support/ways.js';

// As text, so that no formatter or compiler changes the source that is being read.
const make = (body) => evaluate(`{ const kept = new WeakMap(); new (class Sample {${body}}) }`);

const stateless = [
  'get isEmpty() { return this.name === undefined; }',
  'get isEmpty() { return Object.keys(this).length === 0; }',
  'get first() { return this.items[0]; }',
  'get label() { return JSON.stringify(this); } get all() { return Object.values(this); }',
  'get cache() { return (this.made ??= new Map()); }',
  'get now() { return Math.random(); }',
  'constructor() { Object.seal(this); } get now() { return Math.random(); }',
  'strip(text) { return text.replace(/ #/, ""); }',
  'strip(text) { return text.split(/;#a;/); }',
  String.raw`has(text) { return /['"]/.test(text) || / #[/] \/ #x/.test(text); }`,
  'static toString() { throw new Error(); }',
  'm(){return/ #/}n(){return t=>/ #a=/.test(t)}',
];

for (const body of stateless) {
  test(`an instance without fields or state is written: ${body}`, async (t) => {
    const instance = make(body);
    await becomes(t, instance, {});
    const types = { Sample: fieldsType(instance.constructor) };
    await eachTrip(instance, (copy, way) => t.true(copy instanceof instance.constructor, way), {
      types,
    });
    t.deepEqual(Object.keys(instance), []);
  });
}

const hiding = [
  'half(a){return a/2}#n=1;third(a){return a/3}',
  'strip(text) { return text.replace(/ #/, ""); }\n#n = 1;',
  "quote(text) { return /'/.test(text); } #n = 1; other() { return 'a'; }",
  'constructor() { kept.set(this, 1); } get n() { return kept.get(this) ?? 0; }',
  'constructor() { kept.set(this, [1]); } get list() { return [...kept.get(this)]; }',
  'constructor() { kept.set(this, { n: 1 }); } state() { return kept.get(this); } get n() { return this.state().n; }',
];

for (const body of hiding) {
  test(`an instance with hidden state alone is refused: ${body}`, (t) =>
    isRefused(t, make(body), 'v', /Sample object hides its state/));
}

const ACCESSOR =
  '_value = 1; get value() { return this._value; } set value(v) { this._value = v; }';

test('a reactive cell is refused, unless its fields are asked for', async (t) => {
  for (const sign of ['__isSignal = true;', "'@@observable'() { return this; }"]) {
    const cell = make(ACCESSOR + sign);
    await isRefused(t, { count: cell }, 'v.count', /Sample object is reactive state.*\.value/);
    await becomes(t, cell, { ...cell }, { options: { onUnregistered: 'fields' } });
    await becomes(t, cell, cell, { types: { Sample: fieldsType(cell.constructor) } });
  }
});

test('properties that live in private cells are refused, also beside plain fields', async (t) => {
  const body = 'id=1;#n={};get n(){return $.take(this.#n)}set n(e){$.put(this.#n,e,!0)}';
  await isRefused(t, make(body), 'v', /reactive state.*toJSON/);
  await becomes(t, make(`${body}toJSON(){return 1}`), 1);
  // A private field that a setter assigns is the program's own secret, which JSON leaves out too.
  await becomes(t, make('id=1;#n;get n(){return this.#n}set n(e){this.#n=e}'), { id: 1 });
  const merging = 'id=1;#n={};get n(){return this.#n}set n(e){Object.assign(this.#n,e)}';
  await becomes(t, make(merging), { id: 1 });
});

test("a program's own class with such a getter is written as its fields", async (t) => {
  for (const body of [
    ACCESSOR,
    `${ACCESSOR} subscribe() {}`,
    `${ACCESSOR} __isDirty = true;`,
    `${ACCESSOR} __thisField = 1;`,
    '__isRef = true; value = 1;',
  ]) {
    await becomes(t, make(body), { ...make(body) });
  }
});
