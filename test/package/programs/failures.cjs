// Prints the stack of each kind of failure, as a program with Node's default of ten frames sees it.
const typekeep = require('typekeep');

const { builtin, createCodec, everyday, parse, stringify, Typeson } = typekeep;

const unsupported = { rows: [{ tags: new Map([['a', new Set([{ run() {} }])]]) }] };
const damaged = (type, payload) => `{"a":[{"b":${payload}}],"$types":{"a.0.b":"${type}"}}`;
const nested = (depth, leaf) => (depth === 0 ? leaf : { next: nested(depth - 1, leaf) });
const codec = createCodec([everyday]);
const typeson = new Typeson().register(builtin);

const FAILURES = {
  'an unsupported value': () => stringify(unsupported),
  'an unsupported value, deep down': () => stringify(nested(50, unsupported)),
  'an unsupported value, with a replacer': () => stringify(unsupported, (_, value) => value),
  'an unsupported value in a codec': () => codec.stringify(unsupported),
  'a Blob in a synchronous call': () => stringify({ file: new Blob(['a']) }),
  'a value nested too deeply': () => stringify(nested(50, 1), null, 0, { maxDepth: 9 }),
  'a cycle where none is allowed': () => {
    const list = [];
    list.push({ list });
    typeson.stringify(list, null, 0, { cyclic: false });
  },
  'an unknown type': () => parse(damaged('none', '1')),
  'an unknown type, with a reviver': () => parse(damaged('none', '1'), (_, value) => value),
  'an unknown type in a tree': () => typekeep.deserialize(JSON.parse(damaged('none', '1'))),
  'a damaged date': () => parse(damaged('date', '{}')),
  'a damaged date in a codec': () => codec.parse(damaged('date', '{}')),
  'a damaged date in a Typeson': () => typeson.parse(damaged('date', '{}')),
  'a damaged Map': () => parse(damaged('map', '[1]')),
  'a damaged view': () => parse(damaged('uint8array', '{"s":5}')),
  'a reference to nowhere': () => parse(damaged('#', '"#x.y"')),
  'a document nested too deeply': () =>
    parse(stringify(nested(50, new Date(5))), null, { maxDepth: 9 }),
  'bytes that are no text': () => parse(Uint8Array.of(255)),
  'a bad option': () => stringify(1, null, 0, { onUnsupported: 'never' }),
  'a bad spec': () => createCodec([everyday, [[{ Money: 5 }]]]),
  'the shim, given a function': () => typekeep.structuredClone(unsupported),
  'the shim, given a function deep down': () => typekeep.structuredClone(nested(50, unsupported)),
  'a Replicator, given damaged text': () => new typekeep.Replicator().decode(damaged('date', '{}')),
  'an awaited write': async () => void (await typekeep.stringifyAsync(unsupported)),
  'an awaited read': async () => void (await typekeep.parseAsync(damaged('date', '{}'))),
};

async function stackOf(fail) {
  try {
    await fail();
  } catch (error) {
    return error.stack;
  }
}

(async () => {
  const stacks = {};
  for (const [name, fail] of Object.entries(FAILURES)) stacks[name] = (await stackOf(fail)) ?? null;
  console.log(JSON.stringify(stacks));
})();
