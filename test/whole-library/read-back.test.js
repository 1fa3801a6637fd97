// Whatever is written reads back: under any options, and whatever the user's strings look like.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import test from 'ava';
import { builtin, createCodec, standard, Typeson } from '../../index.ts';
import { createRandom } from '../fuzz/random.js';
import { difference } from '../support/difference.js';
import { everydayReplacers, applyToTree } from '../support/replacers.js';
import { SYMBOL, trickyGraph } from '../support/tricky-graphs.js';

const CASES = 250;

const typeson = new Typeson().register(builtin);
const same = (actual, expected, options) =>
  assert.equal(difference(actual, expected, options), undefined);

/** None of these changes what is read back. */
const OPTIONS = {
  htmlSafe: true,
  iterateSymbols: true,
  encapsulateObserver() {},
  encapsulateError() {},
  onUnsupported: 'omit',
  onUnregistered: 'json',
  maxDepth: 5000,
};

const anyOptions = (random) =>
  Object.fromEntries(Object.entries(OPTIONS).filter(() => random.oneIn(3)));

function forEachCase(t, seed, count, check) {
  for (let number = 0; number < count; number++) {
    t.notThrows(() => check(createRandom(seed, number), number), `Case ${number}`);
  }
}

test('each text is JSON, reads back as the tree does, and is what a codec writes', (t) => {
  const forms = new Set();
  forEachCase(t, 1, CASES, (random) => {
    const value = trickyGraph(random);
    const options = anyOptions(random);
    const space = random.pick([undefined, undefined, 1]);
    const text = typeson.stringify(value, null, space, options);
    const tree = typeson.encapsulate(value, null, options);
    assert.equal(JSON.stringify(JSON.parse(text)), JSON.stringify(tree));
    const copy = typeson.parse(text);
    same(copy, value);
    same(typeson.revive(tree), value);
    if (options.iterateSymbols) same(copy[SYMBOL], value[SYMBOL]);

    const { htmlSafe } = options;
    const codec = createCodec(builtin, { htmlSafe });
    const compact = codec.stringify(value);
    assert.equal(compact, typeson.stringify(value, null, null, { htmlSafe }));
    same(codec.parse(compact), value);
    for (const form of ['"#segments"', '"$symbolKeys":{', 'base64', '\\u0001']) {
      if (text.includes(form)) forms.add(form);
    }
  });
  t.is(forms.size, 4);
});

test('a replacer that copies or sorts leaves any graph as it is, under any options', (t) => {
  forEachCase(t, 2, CASES / 2, (random) => {
    const value = trickyGraph(random);
    const name = random.pick(['keep', 'copy lists', 'copy records', 'sort keys']);
    const text = typeson.stringify(value, everydayReplacers[name], null, anyOptions(random));
    same(typeson.parse(text), value, { ignoreKeyOrder: true });
  });
});

test('a replacer does to a tree what it would do to the real values, under any options', (t) => {
  forEachCase(t, 3, CASES, (random) => {
    const value = { c: trickyGraph(random, { isTree: true }) };
    const replacer = random.pick(Object.values(everydayReplacers));
    const options = { ...anyOptions(random), cyclic: random.oneIn(2) };
    const text = typeson.stringify(value, replacer, random.pick([0, 0, 1]), options);
    const copy = typeson.parse(text, null, options);
    delete copy.c?.[SYMBOL];
    same(copy, applyToTree(value, replacer));
  });
});

test('whatever a replacer leaves of any graph can be read', (t) => {
  forEachCase(t, 4, CASES, (random) => {
    const value = { c: trickyGraph(random) };
    const replacer = random.pick(Object.values(everydayReplacers));
    const text = typeson.stringify(value, replacer, null, anyOptions(random));
    same(typeson.parse(text), typeson.revive(JSON.parse(text)));
  });
});

test('a string that looks like a marker stays a string', (t) => {
  const strings = ['\0base64 0', '\0base640', '\0base64', '\x010', '\x011', 'x"\0base640'];
  for (const [name, option] of [...Object.entries(OPTIONS), []]) {
    for (const string of strings) {
      const value = { b: new Uint8Array(766), [string]: string, c: new Uint8Array(9000).fill(7) };
      const text = typeson.stringify(value, null, null, name && { [name]: option });
      t.is(difference(typeson.parse(text), value), undefined, name);
    }
  }
});

test('an instance with toJSON may be seen many times, whatever it gives', (t) => {
  for (const result of ['x'.repeat(256), 'x'.repeat(257), 'x'.repeat(5000), undefined, 5]) {
    const instance = new (class {
      toJSON() {
        return result;
      }
    })();
    const list = Array(1000).fill(instance);
    t.deepEqual(typeson.parse(typeson.stringify(list)), Array(1000).fill(result ?? null));
  }
});

test('a key named like a table may stand beside symbol keys', (t) => {
  for (const key of ['$symbolKeys', '$types', '$']) {
    for (const member of [new Date(5), { '': [{ value: NaN }] }]) {
      const value = { [key]: member, [SYMBOL]: 1n };
      t.deepEqual(
        typeson.parse(typeson.stringify(value, null, null, { iterateSymbols: true })),
        value,
      );
    }
  }
});

test('an element that is not enumerable does not shift the others', (t) => {
  const list = Object.defineProperty(Object.assign([1, 2, 3], { x: 9 }), 0, { enumerable: false });
  for (const engine of [typeson, createCodec(standard)]) {
    const copy = engine.parse(engine.stringify(list));
    t.deepEqual([copy.length, copy[1], copy[2], copy.x], [3, 2, 3, 9]);
  }
});

test('the keys of a frozen Object.prototype may hold typed values', (t) => {
  const script = `
    import { parse, stringify, serialize, deserialize } from '${new URL('../../index.ts', import.meta.url)}';
    Object.freeze(Object.prototype);
    const value = { constructor: new Date(1), toString: { valueOf: new Date(2) } };
    const copies = [
      parse(stringify(value)),
      parse(stringify(value, null, 2)),
      parse(stringify(value, (_, same) => same)),
      parse(stringify(value, null, null, { iterateSymbols: true })),
      deserialize(serialize(value)),
    ];
    console.log(copies.map((copy) => copy.constructor.getTime() + copy.toString.valueOf.getTime()).join());`;
  const output = execFileSync(process.execPath, [
    '--import=tsx',
    '--input-type=module',
    '-e',
    script,
  ]);
  t.is(`${output}`.trim(), '3,3,3,3,3');
});
