import assert from 'node:assert/strict';
import test from 'ava';
import { classType, createCodec, everyday, standard, Typeson } from '../../../index.ts';
import { fromStream, toStream } from '../../../streams/index.ts';
import { difference } from '../../support/difference.js';
import { fails } from '../../support/failures.js';
import { ALL_KINDS, Box, forAll, graphMakers } from '../../support/graphs.js';

class Sealed {
  #content;
  constructor(content) {
    this.#content = content;
  }
  toJSON() {
    return this.#content;
  }
}

const write = ({ v }) => ({ v });
const read = ({ v }) => new Box(v);
const bySpec = { box: { test: (value) => value instanceof Box, replace: write, revive: read } };
const byClass = { box: classType(Box, write, read), Sealed: classType(Sealed) };

const tripsOf = (codec) => [
  [codec.stringify, codec.parse],
  [codec.serialize, codec.deserialize],
  [codec.stringifyAsync, codec.parseAsync],
];

test('a codec reads a cycle through classType, as a Typeson does', async (t) => {
  const root = {};
  root.box = new Box({ root });
  root.sealed = new Sealed({ root });
  root.ring = new Box();
  root.ring.v = root.ring;
  for (const [encode, decode] of tripsOf(createCodec([everyday, byClass]))) {
    const copy = await decode(await encode(root));
    t.true(copy.box instanceof Box && copy.box.v.root === copy);
    t.is(copy.sealed.toJSON().root, copy);
    t.is(copy.ring.v, copy.ring);
  }
});

test('a cycle that cannot be closed is refused while writing, with its path', async (t) => {
  const sealed = new Sealed({});
  sealed.toJSON().owner = sealed;
  const ring = new Box();
  ring.v = ring;
  const peeking = { box: classType(Box, write, ({ v }) => new Box(v.v)) };
  for (const [types, value] of [
    [byClass, sealed],
    [peeking, ring],
    [bySpec, ring],
  ]) {
    for (const [encode] of tripsOf(createCodec([everyday, types]))) {
      const error = await t.throwsAsync(async () => encode({ list: [value] }), { code: 'CYCLE' });
      t.is(error.path, 'list.0');
    }
  }
});

test('a cycle is found where the way back leads through an earlier value', (t) => {
  const root = { early: {} };
  root.early.root = root;
  root.box = new Box(root.early);
  fails(t, () => createCodec(bySpec).stringify(root), 'CYCLE', 'box');
});

test('a cycle is found that an asynchronous type closes sideways', async (t) => {
  const box = { test: bySpec.box.test, replaceAsync: async (value) => write(value), revive: read };
  const [first, second] = [new Box(), new Box()];
  [first.v, second.v] = [second, first];
  await t.throwsAsync(createCodec({ box }).stringifyAsync([first, second]), { code: 'CYCLE' });
});

test('writing runs no reviver for shared objects, or for a cycle beside the class', (t) => {
  const codec = createCodec({ box: classType(Box, write, () => t.fail()) });
  const shared = {};
  shared.self = shared;
  const root = { shared, boxes: [new Box(shared), new Box(shared)] };
  root.root = root;
  t.notThrows(() => [codec.stringify(root), codec.serialize(root)]);
});

test('a codec reads any graph that it writes, and with classType it writes them all', (t) => {
  const [withClass, withSpec] = [byClass, bySpec].map((types) => createCodec([standard, types]));
  const typeson = new Typeson().register([standard, bySpec]);
  let refusals = 0;
  forAll(t, [graphMakers(ALL_KINDS)], (make) => {
    const value = make();
    assert.equal(difference(withClass.parse(withClass.stringify(value)), value), undefined);
    let text;
    try {
      text = withSpec.stringify(value);
    } catch (error) {
      refusals++;
      assert.equal(error.code, 'CYCLE');
      assert.throws(() => withSpec.parse(typeson.stringify(value)), { code: 'CYCLE' });
      return;
    }
    assert.equal(difference(withSpec.parse(text), value), undefined);
  });
  t.true(refusals > 0);
});

test('a stream carries a cycle through classType beside its deferred parts', async (t) => {
  const codec = createCodec([standard, byClass]);
  const root = { later: Promise.resolve(1n), bytes: new Uint8Array(1e5) };
  root.box = new Box({ root });
  const copy = await fromStream(toStream(root, codec), codec);
  t.deepEqual([await copy.later, copy.bytes.length, copy.box.v.root === copy], [1n, 1e5, true]);
});

test('a Typeson refuses a cycle through classType that it could not read', async (t) => {
  const typeson = new Typeson().register([everyday, byClass]);
  const sealed = new Sealed({});
  sealed.toJSON().next = sealed;
  fails(t, () => typeson.stringify({ sealed }), 'CYCLE', 'sealed');
  fails(t, () => typeson.encapsulate({ sealed }), 'CYCLE', 'sealed');
  await t.throwsAsync(typeson.stringifyAsync([sealed], null, null, { throwOnBadSyncType: false }), {
    code: 'CYCLE',
  });

  const ring = new Box();
  ring.v = ring;
  const copy = typeson.revive(typeson.encapsulate({ ring })).ring;
  t.is(copy.v, copy);
});

test('the trial goes on past a type that only an asynchronous call can read', async (t) => {
  const box = { test: bySpec.box.test, replace: write, reviveAsync: async (v) => read(v) };
  const codec = createCodec({ box, Sealed: byClass.Sealed });
  const sealed = new Sealed({});
  sealed.toJSON().next = sealed;
  await t.throwsAsync(codec.stringifyAsync([new Box(1), sealed, new Box(2)]), { code: 'CYCLE' });

  const ring = new Box();
  ring.v = ring;
  const copy = await codec.parseAsync(await codec.stringifyAsync(ring));
  t.is(copy.v, copy);
});
