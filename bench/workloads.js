// The inputs of the benchmark. `scale` multiplies the amount of data.

/** Mulberry32, so that every run has the same data. */
function randomFrom(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const EPOCH = Date.UTC(2026, 0, 1);

const message = (id) => ({
  id,
  kind: 'order.shipped',
  text: 'Two parcels left the depot.',
  sent: new Date(EPOCH + id),
  due: new Date(EPOCH + 86_400_000),
  labels: new Set(['express', 'fragile', 'eu']),
});

/** About 250 bytes of JSON each. */
export function apiRecords(count) {
  const random = randomFrom(1);
  return listOf(count, (id) => ({
    id,
    login: `user${id}`,
    email: `user${id}@example.com`,
    active: random() < 0.8,
    score: Math.round(random() * 1e4) / 100,
    created: new Date(EPOCH + id * 1e6).toISOString(),
    manager: null,
    roles: ['reader', 'writer', 'admin'].slice(0, 1 + (id % 3)),
    address: { street: `${id} Station Road`, city: 'Leeds', postcode: `LS${id % 30} 4AB` },
  }));
}

export function typedRecords(count) {
  return listOf(count, (id) => ({
    id,
    name: `item ${id}`,
    updated: new Date(EPOCH + id * 1e6),
    serial: BigInt(id) * 10n ** 18n,
    tags: new Set([`t${id % 7}`, `u${id % 11}`]),
    stock: new Map([
      ['north', id % 50],
      ['south', id % 70],
    ]),
  }));
}

function databaseRows(count) {
  const random = randomFrom(4);
  return listOf(count, (id) => ({
    id,
    email: `user${id}@example.com`,
    name: `User ${id}`,
    balance: Math.round(random() * 1e6) / 100,
    active: random() < 0.8,
    createdAt: new Date(EPOCH + id * 1e6),
    updatedAt: new Date(EPOCH + id * 1e6 + Math.floor(random() * 1e9)),
  }));
}

function friendGraph(count) {
  const random = randomFrom(5);
  const users = listOf(count, (id) => ({
    id,
    name: `User ${id}`,
    joined: new Date(EPOCH + id * 1e6),
  }));
  for (const user of users) {
    const friends = new Set();
    while (friends.size < 50) {
      const other = users[Math.floor(random() * count)];
      if (other !== user) friends.add(other);
    }
    user.friends = [...friends];
  }
  return users;
}

/** A tree with eight children to a node, listed level by level. */
function linkedNodes(count) {
  const nodes = [];
  for (let id = 0; id < count; id++) {
    const parent = nodes[Math.floor((id - 1) / 8)] ?? null;
    const isFirst = (id - 1) % 8 === 0;
    const firstSibling = nodes[id - ((id - 1) % 8)] ?? parent;
    nodes.push({
      id,
      name: `node ${id}`,
      parent,
      previous: isFirst ? parent : (nodes[id - 1] ?? null),
      firstSibling,
    });
  }
  return { nodes };
}

function withParentLinks(tree) {
  for (const stack = [[tree, null]]; stack.length > 0;) {
    const [value, parent] = stack.pop();
    const isNode = typeof value.type === 'string';
    for (const child of Object.values(value)) {
      if (typeof child === 'object' && child && !('parent' in child))
        stack.push([child, isNode ? value : parent]);
    }
    if (isNode) value.parent = parent;
  }
  return tree;
}

/** Ten of a real input are ten copies of it. */
const copies = (scale, make) => (scale === 1 ? make() : listOf(scale, make));

/** @param real The texts of the real inputs, and a parser for JavaScript. */
export function workloadsFrom({ source, dataSet, parseScript }) {
  return [
    { name: 'small message', make: (scale) => copies(scale, (id = 1) => message(id)) },
    { name: '1 MB of API records', isPlain: true, make: (scale) => apiRecords(4200 * scale) },
    { name: '3,000 typed records', make: (scale) => typedRecords(3000 * scale) },
    { name: '10,000 database rows', make: (scale) => databaseRows(10_000 * scale) },
    {
      name: '250 users with 50 friends',
      // It follows every path through the graph, so it would never finish.
      sitsOut: 'superjson',
      make: (scale) => copies(scale, () => friendGraph(250)),
    },
    {
      name: '4,000 linked objects',
      // Its text grows exponentially here, and it fails only after minutes.
      sitsOut: 'superjson',
      make: (scale) => linkedNodes(4000 * scale),
    },
    {
      name: '100,000 numbers',
      isPlain: true,
      make(scale) {
        const random = randomFrom(2);
        return listOf(100 * scale, (row) =>
          listOf(1000, () => (row % 2 ? random() : Math.floor(random() * 1e6))),
        );
      },
    },
    {
      name: '2 MB of bytes',
      isBinary: true,
      make(scale) {
        const random = randomFrom(3);
        const classes = [Uint8Array, Int16Array, Uint32Array, Int32Array];
        return listOf(
          16 * scale,
          (index) =>
            new classes[index % 4](
              Uint8Array.from({ length: 131_072 }, () => random() * 256).buffer,
            ),
        );
      },
    },
    {
      name: 'syntax tree',
      // Cloning gives plain objects, since most peers refuse the parser's class.
      make: (scale) => copies(scale, () => withParentLinks(structuredClone(parseScript(source)))),
    },
    {
      name: 'countries data set',
      isPlain: true,
      make: (scale) => copies(scale, () => JSON.parse(dataSet)),
    },
  ];
}
