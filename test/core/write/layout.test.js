// Text grows with the data, although each type and reference spells a path.
import test from 'ava';
import * as ours from '../../../index.ts';
import { difference } from '../../support/difference.js';
import { LISTINGS, network, SHAPES } from '../../support/networks.js';
import { theirs } from '../../support/reference.js';

class User {}
class Tag {
  constructor(value) {
    this.value = value;
  }
}

const specs = {
  User,
  Tag: [(value) => value instanceof Tag, ({ value }) => ({ value }), ({ value }) => new Tag(value)],
};
const typekeep = new ours.Typeson().register([ours.builtin, specs]);
const typeson = new theirs.Typeson().register([theirs.builtin, specs]);
const codec = ours.createCodec(ours.everyday);

const MOST_BYTES_FOR_A_LINK = 80;

for (const [shape, linksOf] of Object.entries(SHAPES)) {
  for (const [listing, list] of Object.entries(LISTINGS)) {
    test(`${shape}, listed in ${listing}: the text grows with the links`, (t) => {
      for (const size of [100, 300, 2000]) {
        const { nodes, links } = network(linksOf, size);
        const value = { nodes: list(nodes) };
        const text = typekeep.stringify(value);
        t.true(text.length < MOST_BYTES_FOR_A_LINK * links, `${size}: ${text.length / links}`);
        t.is(difference(codec.parse(text), value), undefined);
        if (size > 300) continue;
        t.is(codec.stringify(value), text);
        t.is(difference(typeson.parse(text), value), undefined);
      }
    });
  }
}

test('links that lie in Sets and Maps cost no more', (t) => {
  for (const collect of [LISTINGS.Set, LISTINGS.Map]) {
    for (const linksOf of Object.values(SHAPES)) {
      for (const size of [100, 300]) {
        const { nodes, links } = network(linksOf, size, { collect });
        const text = typekeep.stringify({ nodes });
        t.true(text.length < MOST_BYTES_FOR_A_LINK * links, `${size}: ${text.length / links}`);
        t.is(difference(typekeep.parse(text), { nodes }), undefined);
      }
    }
  }
});

test('250 users with 50 friends each take under 1 MB', (t) => {
  const fifty = (_, size, random) => Array.from({ length: 50 }, () => random.below(size));
  const { nodes } = network(fifty, 250, { makeNode: (id) => ({ id, at: new Date(id) }) });
  const text = ours.stringify({ nodes });
  t.true(text.length < 1e6);
  t.is(difference(ours.parse(text), { nodes }), undefined);
});

/** Makes nodes that share a few values, which come after their links. */
function sharing(makeShared, use = (shared) => shared) {
  const shared = [0, 1, 2].map(makeShared);
  return { makeNode: (id) => ({ links: [], value: use(shared[id % 3], id) }) };
}

const CONTENTS = {
  'instances of a class': () => ({ makeNode: (id) => Object.assign(new User(), { id }) }),
  'links in an object': () => ({ collect: (links) => ({ ...links }) }),
  "links in a user's type": () => ({ collect: (links) => new Tag(links) }),
  'shared Dates': () => sharing((id) => new Date(id)),
  'shared views': () => sharing((id) => Uint8Array.of(id)),
  'views on shared buffers': () =>
    sharing(
      (id) => Uint8Array.of(id, 9).buffer,
      (buffer, id) => new Uint8Array(buffer, id % 2),
    ),
  'shared Sets that a reviver takes': () =>
    sharing(
      (id) => new Set([id]),
      (set) => [set, new Tag(set)],
    ),
};

const onwards = (index, size, random) =>
  index + 1 < size ? [index + 1, Math.min(size - 1, index + 1 + random.below(5))] : [];

for (const [contents, makeOptions] of Object.entries(CONTENTS)) {
  test(`typeson reads graphs with ${contents}`, (t) => {
    for (const linksOf of [SHAPES.friends, SHAPES.ring, onwards]) {
      for (const list of Object.values(LISTINGS)) {
        const value = { nodes: list(network(linksOf, 50, makeOptions()).nodes) };
        const text = typekeep.stringify(value);
        t.is(difference(typekeep.parse(text), value), undefined);
        t.is(difference(typeson.parse(text), value, { ignoreKeyOrder: true }), undefined);
      }
    }
  });
}

test('typeson reads links in Sets and Maps that form no cycle', (t) => {
  for (const collect of [LISTINGS.Set, LISTINGS.Map]) {
    const value = { nodes: network(onwards, 60, { collect }).nodes };
    t.is(difference(typeson.parse(typekeep.stringify(value)), value), undefined);
  }
});

test('a small graph is written in the order of the walk', (t) => {
  const { nodes } = network(SHAPES.ring, 3);
  t.deepEqual(JSON.parse(typekeep.stringify({ nodes })).nodes.slice(1), [
    '#nodes.0.links.0',
    '#nodes.0.links.0.links.0',
  ]);
});

test('a long key goes into segments only past 10 MB, which typeson clearly refuses', (t) => {
  const under = (length, count) => ({ ['k'.repeat(length)]: Array(count).fill(NaN) });
  const short = under(3000, 300);
  t.deepEqual(typeson.parse(typekeep.stringify(short)), short);
  const text = typekeep.stringify(under(30000, 3000));
  t.true(text.length < 200000);
  t.deepEqual(typekeep.parse(text), under(30000, 3000));
  t.throws(() => typeson.parse(text), { message: /Unregistered type/ });
});
