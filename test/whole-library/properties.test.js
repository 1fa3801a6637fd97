import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import * as ours from '../../index.ts';
import { builtin, Typeson } from '../../index.ts';
import { difference } from '../support/difference.js';
import {
  ALL_KINDS,
  Box,
  forAll,
  graphMakers,
  jsonbOrder,
  key,
  reorder,
  reverseOrder,
} from '../support/graphs.js';
import { padded } from '../support/padding.js';
import { theirs } from '../support/reference.js';
import { checkText } from '../support/text-and-tree.js';

const same = (actual, expected, options) =>
  assert.equal(difference(actual, expected, options), undefined);
const engine = (library, specs, box = Box) =>
  new library.Typeson().register([specs.builtin, { Box: box }]);
const trip = (writer, reader, value) => reader.parse(writer.stringify(value));
const isBox = (value) => value instanceof Box;

const typekeep = engine(ours, ours);
const typeson = engine(theirs, theirs);

test('any graph comes back, as text and as a tree, and stays unchanged', (t) => {
  forAll(
    t,
    [graphMakers()],
    (make) => {
      const value = make();
      const text = typekeep.stringify(value);
      same(typekeep.parse(text), value);
      same(typekeep.parse(padded(text)), value);
      const tree = typekeep.encapsulate(value);
      assert.equal(JSON.stringify(tree), text);
      same(typekeep.revive(tree), value);
      assert.equal(JSON.stringify(tree), text);
      assert.equal(typekeep.stringify(value, null, 2), JSON.stringify(tree, null, 2));
      assert.equal(typekeep.stringify(value, null, null, { encapsulateObserver() {} }), text);
    },
    3000,
  );
});

test('the order of keys in a document means nothing', (t) => {
  forAll(
    t,
    [graphMakers(), fc.constantFrom(jsonbOrder, reverseOrder)],
    (make, order) => {
      const value = make();
      same(typekeep.parse(reorder(typekeep.stringify(value), order)), value, {
        ignoreKeyOrder: true,
      });
    },
    2000,
  );
});

test('any graph comes back from below 500 levels', (t) => {
  forAll(
    t,
    [graphMakers(), fc.integer({ min: 490, max: 510 })],
    (make, levels) => {
      const bottom = make();
      let value = bottom;
      while (levels-- > 0) value = [value];
      value.push(bottom);
      same(trip(typekeep, typekeep, value), value);
    },
    300,
  );
});

const reviveOnly = {
  'wraps its field': [isBox, ({ v }) => ({ v }), ({ v }) => new Box(v)],
  'is its field': [
    (value) => isBox(value) && value.v !== undefined,
    ({ v }) => v,
    (v) => new Box(v),
  ],
};
for (const [name, spec] of Object.entries(reviveOnly)) {
  test(`cycles are repaired through a spec whose payload ${name}`, (t) => {
    const repairing = engine(ours, ours).register({ Triple: spec });
    forAll(
      t,
      [graphMakers(), fc.boolean()],
      (make, isReordered) => {
        const value = make();
        const text = repairing.stringify(value);
        same(repairing.parse(isReordered ? reorder(text, reverseOrder) : text), value, {
          ignoreKeyOrder: isReordered,
        });
      },
      3000,
    );
  });
}

// typeson adds keys to every error, so errors have tests of their own.
const sharedKinds = ALL_KINDS.filter((kind) => kind !== 'error');

function keptByTypeson(value) {
  try {
    return difference(trip(typeson, typeson, value), value) === undefined;
  } catch {
    return false;
  }
}

const crossings = {
  'we read what typeson writes': [typeson, typekeep],
  'typeson reads what we write': [typekeep, typeson],
  "our specs work on typeson's engine": [engine(theirs, ours), engine(theirs, ours)],
  "we read what our specs write on typeson's engine": [engine(theirs, ours), typekeep],
  "typeson's specs work on our engine": [engine(ours, theirs), engine(ours, theirs)],
  'typeson reads what its specs write on our engine': [engine(ours, theirs), typeson],
};
for (const [name, [writer, reader]] of Object.entries(crossings)) {
  test(name, (t) => {
    forAll(
      t,
      [graphMakers(sharedKinds)],
      (make) => {
        const value = make();
        fc.pre(keptByTypeson(value));
        same(trip(writer, reader, value), value);
      },
      2000,
    );
  });
}

test('plain data gives the text of JSON.stringify', (t) => {
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true, 0, -1.5, 1e21),
      fc.string({ unit: 'binary' }),
      fc.array(tie('json')),
      fc.dictionary(key, tie('json')),
    ),
  }));
  forAll(t, [json, fc.constantFrom(undefined, 2, '\t')], (generated, space) => {
    const value = JSON.parse(JSON.stringify({ data: generated }));
    assert.equal(typekeep.stringify(value, null, space), JSON.stringify(value, null, space));
  });
});

test('many graphs in one document come back', (t) => {
  const engine = new Typeson().register(builtin);
  const kinds = ['object', 'array', 'map', 'set', 'date', 'regexp', 'boxed'];
  const graphs = fc.array(graphMakers(kinds), { minLength: 8, maxLength: 8 });
  forAll(
    t,
    [graphs, key],
    (makers, name) => {
      const values = makers.map((make) => make());
      checkText({ [name]: values }, engine);
      checkText(values, engine);
    },
    150,
  );
});
