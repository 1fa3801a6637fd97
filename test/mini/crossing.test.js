// Either side reads the other: mini and the engine, in both directions.
import test from 'ava';
import * as full from '../../index.ts';
import * as mini from '../../mini/index.ts';
import { stored } from '../documents/support/stored.js';
import { createRandom } from '../fuzz/random.js';
import { difference } from '../support/difference.js';
import { Box, forAll, graphMakers, jsonbOrder, reorder, reverseOrder } from '../support/graphs.js';
import { checkMini } from '../support/mini-checks.js';
import { LISTINGS, network, SHAPES } from '../support/networks.js';
import { trickyGraph } from '../support/tricky-graphs.js';
import { codecCrossings, crossings, everydayCodec, refuses } from './support.js';

const KINDS = ['object', 'array', 'irregular', 'map', 'set', 'error', 'date', 'regexp'];
const allCrossings = { ...crossings, ...codecCrossings };

function firstDifference(value, ways) {
  for (const [way, copy] of Object.entries(ways)) {
    const found = difference(copy(value), value);
    if (found) return `${way}: ${found}`;
  }
  return undefined;
}

function assertSame(found) {
  if (found) throw new Error(found);
}

test('the fixtures cross, or are refused', (t) => {
  t.deepEqual(checkMini(mini, full), { failures: {}, unmade: [] });
});

test('random graphs cross', (t) => {
  forAll(t, [graphMakers(KINDS)], (make) => assertSame(firstDifference(make(), allCrossings)));
});

test('random graphs cross a database that reorders keys', (t) => {
  const holds = (make) => {
    const value = make();
    for (const [writer, reader] of [
      [full, mini],
      [mini, full],
    ]) {
      for (const order of [jsonbOrder, reverseOrder]) {
        const copy = reader.parse(reorder(writer.stringify(value), order));
        assertSame(difference(copy, value, { ignoreKeyOrder: true }));
      }
    }
  };
  forAll(t, [graphMakers(KINDS)], holds, 300);
});

test('random graphs with instances give what the full import gives', (t) => {
  const holds = (make) => {
    const value = make();
    const expected = full.parse(full.stringify(value));
    for (const copy of Object.values(crossings)) assertSame(difference(copy(value), expected));
  };
  forAll(t, [graphMakers([...KINDS, 'box'])], holds, 300);
});

test('random graphs cross with one spec on both sides', (t) => {
  // Its payload is what it holds, which gives chains of names and references such as `#1`.
  const unwrapping = {
    test: (value) => value instanceof Box,
    replace: (box) => box.v,
    revive: (v) => new Box(v),
  };
  const twoSteps = {
    test: (value) => value instanceof Box,
    replace: ({ v }) => ({ v }),
    create: () => new Box(),
    fill: (box, { v }) => void (box.v = v),
  };
  const met = new Set();
  for (const spec of [unwrapping, twoSteps]) {
    const sides = [mini.withTypes({ Box: spec }), full.createCodec([full.everyday, { Box: spec }])];
    const holds = (make) => {
      const value = make();
      let text;
      try {
        text = sides[0].stringify(value);
      } catch (error) {
        // Only a cycle through a type that cannot be made empty is refused.
        if (spec.create || !/CYCLE|LIMIT_EXCEEDED/.test(error.code)) throw error;
        met.add(error.code);
        return;
      }
      // The engine leaves out a value whose payload is `undefined`.
      const texts = /"undef","Box"/.test(text) ? [text] : [text, sides[1].stringify(value)];
      for (const each of texts) {
        for (const side of sides) assertSame(difference(side.parse(each), value));
        for (const form of ['"#1"', '["#","Box"]', '"Box","Box"'])
          if (each.includes(form)) met.add(form);
      }
    };
    forAll(t, [graphMakers(['object', 'array', 'map', 'set', 'date', 'box'])], holds, 600);
  }
  for (const form of ['CYCLE', '"#1"', '["#","Box"]', '"Box","Box"']) t.true(met.has(form), form);
});

test('graphs with bytes, and with strings that look like the format, cross', (t) => {
  let segmented = 0;
  for (let number = 0; number < 250; number++) {
    const value = trickyGraph(createRandom(23, number));
    if (full.stringify(value).includes('"":"#segments"')) segmented++;
    t.is(firstDifference(value, crossings), undefined, `Case ${number}`);
  }
  t.true(segmented > 0);
});

for (const [shape, linksOf] of Object.entries(SHAPES)) {
  test(`large graphs cross: ${shape}`, (t) => {
    for (const [listing, list] of Object.entries(LISTINGS)) {
      const { nodes } = network(linksOf, listing === 'array' ? 2000 : 600, {
        makeNode: (id) => ({ id, at: new Date(id) }),
        collect: (targets) => new Set(targets),
      });
      t.is(firstDifference(list(nodes), allCrossings), undefined, listing);
    }
  });
}

test('segments are read, wherever they are cut', (t) => {
  const bytes = Uint8Array.of(1, 2, 3);
  const wrappers = [
    (next) => ({ next }),
    (next) => new Map([[new Date(5), next]]),
    (next) => Object.assign(new TypeError('m', { cause: 1n }), { next, stack: 's' }),
    (next) => Object.assign([, next], { view: bytes.subarray(1) }),
    (next) => new Set([next, /a/g]),
  ];
  const random = createRandom(23, 0);
  const root = {};
  root.list = root;
  for (let level = 0; level < 3000; level++) root.list = random.pick(wrappers)(root.list);
  const text = full.stringify(root);
  t.true(text.includes('#segments'));
  t.is(difference(mini.parse(text), root), undefined);
  t.is(difference(mini.deserialize(full.serialize(root)), root), undefined);
});

test('views keep their window, and share their buffer', (t) => {
  const bytes = Uint8Array.of(5, 6, 7, 8);
  const own = Buffer.alloc(16, 3);
  const large = Buffer.alloc(10_000, 4);
  const value = {
    deep: [[bytes.subarray(1, 3)]],
    bytes,
    again: bytes,
    asBuffer: Buffer.from(bytes.buffer, 2),
    slices: [own.subarray(2, 4), own],
    wholeFirst: [large, large.subarray(5, 9)],
  };
  t.is(firstDifference(value, crossings), undefined);
  for (const writer of [full, mini]) {
    const copy = mini.parse(reorder(writer.stringify(value), reverseOrder));
    t.is(difference(copy, value, { ignoreKeyOrder: true }), undefined);
  }
});

test("a Buffer from Node's pool is written without its neighbours", (t) => {
  const pooled = Buffer.from('mine');
  t.true(pooled.buffer.byteLength >= 8192);
  for (const copy of Object.values(crossings)) {
    t.deepEqual(copy(pooled), pooled);
    t.is(copy(pooled).buffer.byteLength, 4);
  }
});

test('a slice that comes before its large Buffer is refused when it is read', (t) => {
  const whole = Buffer.alloc(10_000, 4);
  const text = full.stringify({ head: whole.subarray(0, 4), whole });
  refuses(t, () => mini.parse(text), 'UNSUPPORTED_VALUE', 'head');
});

test('a stored document gives what the full import gives, or is refused', (t) => {
  let opened = 0;
  for (const [writer, documents] of Object.entries(stored)) {
    for (const [name, text] of Object.entries(documents)) {
      let value;
      try {
        value = mini.parse(text);
      } catch (error) {
        t.true(error instanceof mini.TypesonError, `${writer}: ${name}`);
        continue;
      }
      opened++;
      t.is(difference(value, full.parse(text)), undefined, `${writer}: ${name}`);
    }
  }
  t.true(opened > 100);
});

test('a tree of everyday values is the same document on both sides', (t) => {
  const value = { at: new Date(5), 'a.b': [NaN, undefined], ids: new Set([1n]), byId: new Map() };
  t.deepEqual(mini.serialize(value), everydayCodec.serialize(value));
});
