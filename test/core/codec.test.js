import assert from 'node:assert/strict';
import test from 'ava';
import * as typekeep from '../../index.ts';
import { nest } from '../fixtures/deep-graphs.js';
import { difference } from '../support/difference.js';
import { fails } from '../support/failures.js';
import { ALL_KINDS, Box, forAll, graphMakers } from '../support/graphs.js';

const { builtin, classType, createCodec, date, defineType, everyday, standard, Typeson } = typekeep;
const NEEDS_TYPESON = /needs Typeson/;
const isBox = (value) => value instanceof Box;

test('its functions need no this, and stringify always gives a string', async (t) => {
  const { stringify, stringifyAsync, parse, parseAsync, serialize, deserialize } =
    createCodec(date);
  const value = { at: new Date(5) };
  const text = '{"at":5,"$types":{"at":"date"}}';
  t.deepEqual([stringify(value), await stringifyAsync(value)], [text, text]);
  t.deepEqual([parse(text), await parseAsync(Buffer.from(text))], [value, value]);
  t.deepEqual(serialize(value), JSON.parse(text));
  t.deepEqual(deserialize(Object.freeze(serialize(value))), value);
  t.is(typeof stringify(undefined), 'string');
  t.is(parse(stringify(undefined)), undefined);
  t.is(deserialize(JSON.parse(JSON.stringify(serialize(undefined)))), undefined);
});

test('any graph gives the text of Typeson, and a tree that JSON can carry', (t) => {
  const codec = createCodec(builtin);
  const typeson = new Typeson().register(builtin);
  forAll(t, [graphMakers(ALL_KINDS.filter((kind) => kind !== 'box'))], (make) => {
    const value = make();
    const text = codec.stringify(value);
    assert.equal(text, typeson.stringify(value));
    assert.deepEqual(codec.serialize(value), JSON.parse(text));
    assert.equal(difference(codec.parse(text), value), undefined);
    assert.equal(difference(codec.deserialize(JSON.parse(text)), value), undefined);
  });
  for (const levels of [500, 501, 20000]) {
    const deep = nest(levels, (inside) => new Set([inside]), new Date(5));
    t.is(codec.stringify(deep), typeson.stringify(deep));
    t.is(difference(codec.parse(codec.stringify(deep)), deep), undefined);
  }
});

test('it takes object specs, defineType and classType', (t) => {
  const spec = { test: isBox, replace: ({ v }) => [v], revive: ([v]) => new Box(v) };
  for (const box of [spec, defineType(spec), classType(Box, spec.replace, spec.revive)]) {
    const { stringify, parse } = createCodec([date, { box }]);
    t.deepEqual(parse(stringify([new Box(new Date(5))])), [new Box(new Date(5))]);
  }
});

test('an asynchronous type needs the Async functions', async (t) => {
  const box = {
    test: isBox,
    replaceAsync: async ({ v }) => v,
    reviveAsync: async (v) => new Box(v),
  };
  const codec = createCodec({ box });
  const text = await codec.stringifyAsync({ a: new Box(1) });
  t.deepEqual(await codec.parseAsync(text), { a: new Box(1) });
  fails(t, () => codec.stringify({ a: new Box(1) }), 'ASYNC_REQUIRED', 'a');
  fails(t, () => codec.parse(text), 'ASYNC_REQUIRED', 'a');
});

test('what no type takes gives its toJSON, its fields or a refusal', (t) => {
  const { stringify } = createCodec([]);
  t.is(
    stringify({ a: new Date(0), b: new Box(1) }),
    '{"a":"1970-01-01T00:00:00.000Z","b":{"v":1}}',
  );
  const lost = [new Map([[1, 2]]), new Set(), /a/, new Error(), 1n, NaN, () => {}, Symbol(), [, 1]];
  for (const a of [...lost, Uint8Array.of(1), Promise.resolve()]) {
    fails(t, () => stringify({ a }), 'UNSUPPORTED_VALUE', 'a');
    t.is(createCodec([], { onUnsupported: 'omit' }).stringify({ a, b: 1 }), '{"b":1}');
  }
  const strict = createCodec([], { onUnregistered: 'throw' });
  fails(t, () => strict.stringify([new Box(1)]), 'UNSUPPORTED_VALUE', '0', /Box/);
});

test('everyday keeps its types, as standard writes them', (t) => {
  const { stringify, parse } = createCodec(everyday);
  const value = [
    undefined,
    NaN,
    -0,
    -Infinity,
    1n,
    new Date(5),
    /a/g,
    new Map([[1, new Set([2])]]),
  ];
  value.push(new RangeError('m', { cause: 1n }), new URL('https://example.com/'));
  t.is(stringify(value), typekeep.stringify(value));
  t.is(difference(parse(stringify(value)), value), undefined);
  t.is(parse(stringify(value)).at(-1).href, 'https://example.com/');
});

test('it has the limits of Typeson', (t) => {
  const options = { maxDepth: 3, maxBigIntDigits: 3 };
  for (const engine of [createCodec(standard, options), new Typeson(options).register(standard)]) {
    for (const value of [[[[[]]]], [12345n]]) {
      t.throws(() => engine.stringify(value), { code: 'LIMIT_EXCEEDED' });
      t.throws(() => engine.parse(typekeep.stringify(value)), { code: 'LIMIT_EXCEEDED' });
    }
  }
});

test('each shipped preset writes as on Typeson, or is refused by name', (t) => {
  const presets = Object.entries(typekeep).filter(
    ([, preset]) => Array.isArray(preset) && typeof preset[0] === 'object',
  );
  t.true(presets.length > 10);
  for (const [name, preset] of presets) {
    const value = { a: [1, , undefined], b: new Date(5), c: new Map([[1, 2]]) };
    value.d = Uint8Array.of(1);
    try {
      const text = createCodec([builtin, preset]).stringify(value);
      t.is(text, new Typeson().register([builtin, preset]).stringify(value), name);
    } catch (error) {
      t.regex(error.message, NEEDS_TYPESON, name);
    }
  }
});

test('a spec or option that needs a layer is refused, and Typeson is named', (t) => {
  const refuses = (run, code) => t.throws(run, { code, message: NEEDS_TYPESON });
  refuses(() => createCodec({ Box }), 'BAD_SPEC');
  refuses(() => createCodec({ box: [isBox, String, Number] }), 'BAD_SPEC');
  const options = {
    cyclic: false,
    iterateSymbols: true,
    encapsulateObserver() {},
    encapsulateError() {},
  };
  for (const [name, option] of Object.entries(options)) {
    refuses(() => createCodec(date, { [name]: option }), 'BAD_OPTION');
  }
  for (const flag of ['iterateIn', 'iterateUnsetNumeric']) {
    const replace = (value, state) => ((state[flag] = 'object'), { ...value });
    const codec = createCodec({ box: { test: isBox, replace, revive: Object } });
    refuses(() => codec.stringify([new Box(1), new Box(2)]), 'BAD_SPEC');
  }
});

test('a document that needs a layer is refused, and Typeson is named', (t) => {
  const box = { test: isBox, replace: ({ v }) => ({ v }), revive: ({ v }) => new Box(v) };
  const codec = createCodec([builtin, { box }]);
  const typeson = new Typeson().register([builtin, { box }]);
  const texts = [
    typeson.stringify({ [Symbol.for('k')]: 1 }, null, null, { iterateSymbols: true }),
    '{"v":"#","$types":{"":"box","v":"#"}}',
    '{"a":5,"$types":{"a":"Date"}}',
    '{"":[5],"$types":{"":"set"}}',
    '{"a.b":{"v":1},"$types":{"a.b":"box"}}',
    '{"":{"a":5},"$types":{"a":"date"}}',
  ];
  for (const text of texts) {
    t.notThrows(() => typeson.parse(text));
    t.throws(() => codec.parse(text), { message: NEEDS_TYPESON }, text);
    t.throws(() => codec.deserialize(JSON.parse(text)), { message: NEEDS_TYPESON }, text);
  }
});

test('parseAsync refuses a root with a then method, rather than call it', async (t) => {
  const lazy = { then: () => t.fail() };
  const codec = createCodec({ box: { test: isBox, replace: () => 0, revive: () => lazy } });
  await t.throwsAsync(codec.parseAsync(codec.stringify(new Box())), { message: NEEDS_TYPESON });
  t.is((await codec.parseAsync(codec.stringify([new Box()])))[0], lazy);
});
