import 'temporal-polyfill/global';
import test from 'ava';
import * as ours from '../../../index.ts';
import { difference } from '../../support/difference.js';
import { ALL_KINDS, Box, forAll, graphMakers } from '../../support/graphs.js';
import { theirs } from '../../support/reference.js';

const { builtin, classType, createCodec, fieldsType, postmessage, Typeson, undef } = ours;

class Sealed {
  #content;
  constructor(content) {
    this.#content = content;
  }
  toJSON() {
    return this.#content;
  }
}
class Wrapper extends Box {}

const classes = {
  Box: fieldsType(Box),
  Sealed: classType(Sealed),
  Wrapper: classType(Wrapper, ({ v }) => v),
};

function ofTypeson(types, options) {
  const typeson = new Typeson(options).register(types);
  return {
    serialize: (value) => typeson.encapsulate(value),
    deserialize: (tree) => typeson.revive(tree),
  };
}

for (const [engine, create] of Object.entries({ codec: createCodec, Typeson: ofTypeson })) {
  const { serialize, deserialize } = create([postmessage, classes]);
  const post = (value) => deserialize(structuredClone(serialize(value)));

  test(`${engine}: a graph that the platform clones is its own tree`, (t) => {
    const kinds = ALL_KINDS.filter((kind) => kind !== 'box' && kind !== 'error');
    // Under a key, since the root's own `$types` would need an envelope.
    const holds = (make) => !difference(serialize({ value: make() }), { value: make() });
    forAll(t, [graphMakers(kinds)], holds, 400);
  });

  test(`${engine}: any graph arrives, also at a reader without the preset`, (t) => {
    const other = create([builtin, { postedMap: ours.map.map, postedSet: ours.set.set }, classes]);
    const holds = (make) =>
      [deserialize, other.deserialize].every((read) => {
        const value = make();
        const tree = structuredClone(serialize(value));
        const before = structuredClone(tree);
        return !difference(read(tree), value) && !difference(tree, before);
      });
    forAll(t, [graphMakers()], holds, 600);
  });

  test(`${engine}: $types lists only what a type replaces, at each of its places`, (t) => {
    const [user, now, fee] = [new Box(new Box(1)), new Date(5), new Sealed(2)];
    const map = new Map([[1, { now }]]);
    const value = { a: user, b: user, now, again: now, no: undefined, fee, sum: fee, map };
    const tree = structuredClone(serialize(value));
    const { $types, ...data } = tree;
    t.deepEqual(data, { ...value, a: { v: { v: 1 } }, b: { v: { v: 1 } }, fee: 2, sum: 2 });
    t.deepEqual(Object.keys($types).sort(), ['a', 'a.v', 'b', 'b.v', 'fee', 'sum']);
    t.is(difference(deserialize(tree), value), undefined);
  });

  test(`${engine}: payloads that are shared keep their owners apart`, (t) => {
    for (const v of [
      {},
      [1],
      new Date(5),
      new Box(1),
      new Sealed(1),
      new Set([{}]),
      Buffer.of(1),
    ]) {
      const [one, two] = [new Wrapper(v), new Wrapper(v)];
      const outer = new Wrapper(one);
      for (const value of [
        [one, two, one, two, v],
        [v, one, v, two, one],
        [{ deep: [one] }, outer, one, v, outer, two],
        [new Set([outer]), v, one, outer],
      ]) {
        t.is(difference(post(value), value), undefined);
      }
    }
    const [first, second] = post([new Sealed(1), new Sealed(1)]);
    t.not(first, second);
  });

  test(`${engine}: an edit of a tree changes only what it names`, (t) => {
    const [user, fee] = [new Box(new Box(1)), new Sealed(2)];
    const tree = serialize({
      author: user,
      owner: user,
      note: undefined,
      by: new Box(),
      fee,
      sum: fee,
    });
    const copy = deserialize({ ...tree, author: { v: null }, note: 'x', by: null, fee: 3 });
    t.deepEqual([copy.author.v, copy.owner, copy.note, copy.by], [null, user, 'x', null]);
    t.deepEqual([copy.fee.toJSON(), copy.sum.toJSON()], [3, 2]);
    t.deepEqual(deserialize({ note: 'x', $types: { note: 'undef' } }), { note: 'x' });
    t.throws(() => deserialize({ ...tree, by: 5 }), { code: 'BAD_PAYLOAD' });
  });

  test(`${engine}: what the platform cannot clone arrives, in an error too`, (t) => {
    const fields = {
      url: new URL('https://a.example/b'),
      query: new URLSearchParams('a=1'),
      headers: new Headers({ a: '1' }),
      day: Temporal.PlainDate.from('2020-01-02'),
    };
    const show = (value) =>
      `${value.constructor.name} ${value instanceof Headers ? [...value] : value}`;
    for (const copy of post([fields, Object.assign(new Error('m'), fields)])) {
      t.deepEqual(Object.values(copy).map(show), Object.values(fields).map(show));
    }
  });

  test(`${engine}: hidden state is never posted as {}`, (t) => {
    const bare = create(postmessage);
    class Mute {
      #cents = 1;
      double() {
        return 2 * this.#cents;
      }
    }
    const imitation = Object.assign(Object.create(Buffer.prototype), { 0: 1 });
    t.deepEqual(bare.serialize({ a: new Sealed(5) }), { a: 5 });
    for (const a of [new Mute(), Object.create(URL.prototype), imitation]) {
      t.like(
        t.throws(() => bare.serialize({ a })),
        { code: 'UNSUPPORTED_VALUE', path: 'a' },
      );
    }
  });

  test(`${engine}: onUnsupported is honoured`, (t) => {
    const { port1 } = new MessageChannel();
    for (const bad of [() => {}, Symbol(), new WeakMap(), new AbortController()]) {
      const value = { bad, list: [bad], set: new Set([bad, 1]), no: undefined, port1 };
      const tree = create(postmessage, { onUnsupported: 'omit' }).serialize(value);
      t.deepEqual(tree, { list: [null], set: new Set([1]), no: undefined, port1 });
      const strict = create(postmessage, { onUnsupported: 'throw' });
      t.like(
        t.throws(() => strict.serialize(value)),
        { code: 'UNSUPPORTED_VALUE', path: 'bad' },
      );
    }
    port1.close();
  });

  test(`${engine}: graphs that are too deep for the platform still arrive`, (t) => {
    for (const count of [200, 3000]) {
      const users = Array.from({ length: count }, () => new Box([]));
      users.forEach(({ v }, index) =>
        v.push(users[(index + 1) % count], users[(index * 7) % count]),
      );
      const now = new Date(5);
      const value = { now, again: now, users };
      t.is(difference(post(value), value), undefined);
      t.true(Object.keys(serialize(value).$types).join().length < 300 * count);
    }
  });

  test(`${engine}: sharing within sharing does not multiply the table`, (t) => {
    const value = Array.from({ length: 40 }).reduce((inner) => [inner, inner], new Box(1));
    t.true(Object.keys(serialize(value).$types.$).length < 300);
    t.is(difference(post(value), value), undefined);
  });

  test(`${engine}: a damaged graph fails cleanly`, (t) => {
    const payload = [[1, 2]];
    const loop = { $types: { a: 'Sealed' } };
    loop.a = loop.$types;
    const lists = Array.from({ length: 50 }, () => payload);
    for (const [tree, code] of [
      [{ a: payload, b: payload, $types: { a: 'postedMap', b: 'postedSet' } }, 'BAD_REFERENCE'],
      [{ a: payload, b: payload, $types: { b: '#' } }, 'BAD_REFERENCE'],
      [{ lists, $types: { 'lists.0': 'Box', 'lists.1': 5 } }, 'BAD_DOCUMENT'],
      [{ lists, $types: { 'lists.0': 'Box', 'lists.1': 'Box' } }, 'BAD_PAYLOAD'],
    ]) {
      t.throws(() => deserialize(tree), { code });
    }
    t.deepEqual(deserialize(loop).a.toJSON(), { a: 'Sealed' });
  });

  test(`${engine}: a later undef brings back the trees that JSON and typeson can hold`, (t) => {
    const value = new Box({ no: undefined });
    value.v.self = value;
    const tree = create([postmessage, undef, classes]).serialize(value);
    const peer = new theirs.Typeson().register([theirs.undef, { Box }]);
    t.deepEqual(Object.keys(peer.parse(JSON.stringify(tree)).v), ['no', 'self']);
  });
}

test('typeson reads the classes under each place of a shared object', (t) => {
  const user = { home: new Box(1), fee: new Sealed(2) };
  const tree = createCodec([postmessage, classes]).serialize({ a: user, b: [user], c: user.fee });
  const sealed = [() => false, () => {}, (content) => new Sealed(content)];
  const { b, c } = new theirs.Typeson().register({ Box, Sealed: sealed }).revive(tree);
  t.deepEqual([b[0].home, b[0].fee.toJSON(), c.toJSON()], [new Box(1), 2, 2]);
});

test('objects that a reviver of parse returns twice are still two values', (t) => {
  const empty = [];
  const text = '{"a":[],"b":[],"$types":{"a":"set","b":"set"}}';
  const reviver = (_key, value) => (Array.isArray(value) ? empty : value);
  const { a, b } = new Typeson().register(builtin).parse(text, reviver);
  t.not(a, b);
});

test('cycles through types that have only revive arrive wherever references do', (t) => {
  const wrapper = [(value) => value instanceof Box, ({ v }) => v, (v) => new Box(v)];
  const [alike, referring] = [[], undef].map((types) =>
    ofTypeson([postmessage, types, { wrapper }]),
  );
  const arrives = ({ serialize, deserialize }, value) => {
    try {
      return !difference(deserialize(structuredClone(serialize(value))), value);
    } catch {
      return false;
    }
  };
  let compared = 0;
  const holds = (make) => !arrives(referring, make()) || (++compared > 0 && arrives(alike, make()));
  forAll(t, [graphMakers(['object', 'array', 'box', 'set', 'date'])], holds, 1500);
  t.true(compared > 1000);
});

test('a chain that is also listed gets short paths, and keeps its shape', (t) => {
  const codec = createCodec([postmessage, classes]);
  const key = 'next'.repeat(10);
  const list = Array.from({ length: 100 }, (_, index) => ({ box: new Box(index) }));
  list.forEach((link, index) => (link[key] = list[index + 1] ?? null));
  const value = { first: list[0], list };
  const tree = structuredClone(codec.serialize(value));
  t.true(Object.keys(tree.$types).every((path) => path.length < key.length * 10));
  t.is(tree.list[50][key], tree.list[51]);
  t.is(difference(codec.deserialize(tree), value), undefined);
});

test('an entry that an edit has left behind gives way to an empty value, and to no other', (t) => {
  const codec = createCodec([postmessage, classes]);
  const tree = codec.serialize({ link: new URL('a:b') });
  for (const link of [null, undefined]) t.deepEqual(codec.deserialize({ ...tree, link }), { link });
  t.throws(() => codec.deserialize({ ...tree, link: 5 }), { code: 'BAD_PAYLOAD' });
  t.deepEqual(codec.deserialize({ a: 5, $types: { a: 'undef' } }), { a: 5 });
});
