// Passes every option to every function that writes. Each must honour it, or refuse it.
import test from 'ava';
import { OPTION_NAMES } from '../../core/options.ts';
import * as typekeep from '../../index.ts';

const { createCodec, everyday, parse, Replicator, standard, Typeson, withSerializer } = typekeep;

const codec = createCodec(standard);
const typeson = new Typeson().register(standard);
const json = JSON.stringify;
const overJson = (types) => withSerializer(types, { serialize: json, deserialize: JSON.parse });

/** Ways to write, by name. Each takes a value and options, and gives text or a promise of it. */
const WRITERS = {
  stringify: (value, options) => typekeep.stringify(value, null, null, options),
  stringifyAsync: (value, options) => typekeep.stringifyAsync(value, null, null, options),
  serialize: (value, options) => json(typekeep.serialize(value, options)),
  createCodec: (value, options) => createCodec(standard, options).stringify(value),
  'codec.stringify': (value, options) => codec.stringify(value, options),
  'codec.stringify, as JSON': (value, options) => codec.stringify(value, null, null, options),
  'codec.stringifyAsync': (value, options) => codec.stringifyAsync(value, options),
  'codec.serialize': (value, options) => json(codec.serialize(value, options)),
  'new Typeson': (value, options) => new Typeson(options).register(standard).stringify(value),
  'typeson.stringify': (value, options) => typeson.stringify(value, null, null, options),
  'typeson.stringifySync': (value, options) => typeson.stringifySync(value, null, null, options),
  'typeson.stringifyAsync': (value, options) => typeson.stringifyAsync(value, null, null, options),
  'typeson.encapsulate': (value, options) => json(typeson.encapsulate(value, null, options)),
  'typeson.encapsulateAsync': (value, options) =>
    typeson.encapsulateAsync(value, null, options).then(json),
  'withSerializer(codec)': (value, options) => overJson(codec).serialize(value, options),
  'withSerializer(typeson)': (value, options) => overJson(typeson).serializeAsync(value, options),
};

/** Calls that take no options where these get them, and must say so. */
const WRONG_PLACES = {
  'stringify, second': (value, options) => typekeep.stringify(value, options),
  'stringify, third': (value, options) => typekeep.stringify(value, null, options),
  'typeson.stringifyAsync, second': (value, options) => typeson.stringifyAsync(value, options),
  'typeson.encapsulate, second': (value, options) => typeson.encapsulate(value, options),
  'parse, second': (_, options) => parse('1', options),
  'stringify, in the place of space': (value, options) => typekeep.stringify(value, 2, options),
  'parse, fourth': (_, options) => parse('1', null, null, options),
  'typeson.revive, third': (_, options) => typeson.revive(1, null, options),
  'withSerializer, third': (_, options) => withSerializer(codec, JSON, options),
  register: (_, options) => new Typeson().register(standard, options),
  'replicator.encode': (value, options) => new Replicator().encode(value, options),
};

class Point {
  x = 1;
}
const error = Object.assign(new Error('no'), { stack: 'SECRET', token: 'TOKEN' });
const shared = { n: 1 };
const local = Symbol('local');
const lacks = (part) => (text) => typeof text === 'string' && !text.includes(part);
const has = (part) => (text) => typeof text === 'string' && text.includes(part);
const fails = (code) => (outcome) => outcome?.code === code;
const stop = () => {
  throw Object.assign(new Error('observed'), { code: 'OBSERVED' });
};

/** For each option: a setting, a value, and the test of an outcome that has honoured it. */
const CASES = {
  errorStack: [{ errorStack: false }, error, lacks('SECRET')],
  errorFields: [{ errorFields: false }, error, lacks('TOKEN')],
  onUnsupported: [{ onUnsupported: 'omit' }, { f() {}, kept: 1 }, has('"kept"')],
  onUnregistered: [{ onUnregistered: 'throw' }, new Point(), fails('UNSUPPORTED_VALUE')],
  htmlSafe: [{ htmlSafe: true }, ['</script>'], lacks('<')],
  maxDepth: [{ maxDepth: 1 }, [[[1]]], fails('LIMIT_EXCEEDED')],
  maxBigIntDigits: [{ maxBigIntDigits: 2 }, 12345n, fails('LIMIT_EXCEEDED')],
  maxBuildCost: [{ maxBuildCost: 0 }, /\p{RGI_Emoji}/v, fails('LIMIT_EXCEEDED')],
  maxReservedBytes: [
    { maxReservedBytes: 10 },
    new ArrayBuffer(1, { maxByteLength: 1e6 }),
    fails('LIMIT_EXCEEDED'),
  ],
  cyclic: [{ cyclic: false }, [shared, shared], lacks('#')],
  iterateSymbols: [{ iterateSymbols: true }, { [Symbol.for('k')]: 1 }, has('$symbolKeys')],
  symbols: [{ iterateSymbols: true, symbols: { local } }, { [local]: 1 }, has('"local"')],
  throwOnUnregisteredSymbol: [
    { iterateSymbols: true, throwOnUnregisteredSymbol: true },
    { [local]: 1 },
    fails('UNSUPPORTED_VALUE'),
  ],
  encapsulateObserver: [{ encapsulateObserver: stop }, [1], fails('OBSERVED')],
  encapsulateError: [{ encapsulateError: () => ({ substitute: 'LOST' }) }, { f() {} }, has('LOST')],
  returnTypeNames: [{ returnTypeNames: true }, { at: new Date(5) }, has('["date"]')],
  iterateNone: [{ iterateNone: true }, { at: new Date(5) }, has('"object"')],
};

/** These ask nothing of the functions above. Their own tests lie with what they concern. */
const ABOUT_OTHER_THINGS = {
  onDanglingReference: 'reading',
  maxAttachments: 'the socketio preset',
  maxLineLength: 'streams',
  fallback: 'register',
  sync: 'the methods without Sync or Async in their name',
  throwOnBadSyncType: 'whether a method gives a promise',
};

/** A tree has no text to escape. These calls of typeson's interface have always let that pass. */
const isMoot = (name, writer) => name === 'htmlSafe' && writer.startsWith('typeson.encapsulate');

async function outcomeOf(write, ...parameters) {
  try {
    return await write(...parameters);
  } catch (thrown) {
    return thrown;
  }
}

test('the table has every option', (t) => {
  t.deepEqual(Object.keys({ ...CASES, ...ABOUT_OTHER_THINGS }).sort(), OPTION_NAMES.toSorted());
});

for (const [name, [options, value, isHonoured]] of Object.entries(CASES)) {
  test(`${name} is honoured or refused by each function that writes`, async (t) => {
    for (const [writer, write] of Object.entries(WRITERS)) {
      t.false(isHonoured(await outcomeOf(write, value, undefined)), `${writer}, without it`);
      const outcome = await outcomeOf(write, value, options);
      t.true(isHonoured(outcome) || fails('BAD_OPTION')(outcome) || isMoot(name, writer), writer);
    }
  });

  // `iterateSymbols` is also a flag of the state, which `encapsulate` takes second.
  if (options.iterateSymbols) continue;
  test(`${name} is refused where no options belong`, async (t) => {
    for (const [place, write] of Object.entries(WRONG_PLACES)) {
      t.like(await outcomeOf(write, value, options), { code: 'BAD_OPTION' }, place);
    }
  });
}

test('all functions honour the options that codecs have, where a tree allows', async (t) => {
  for (const name of ['errorStack', 'errorFields', 'onUnsupported', 'onUnregistered', 'maxDepth']) {
    const [options, value, isHonoured] = CASES[name];
    for (const [writer, write] of Object.entries(WRITERS)) {
      t.true(isHonoured(await outcomeOf(write, value, options)), `${name}: ${writer}`);
    }
  }
});

test('a misspelled option is refused with a suggestion', async (t) => {
  for (const slip of ['errorstack', 'errorStacks', 'erorStak']) {
    for (const [writer, write] of Object.entries(WRITERS)) {
      const outcome = await outcomeOf(write, error, { [slip]: false });
      t.is(outcome.code, 'BAD_OPTION', writer);
      t.regex(outcome.message, /Did you mean errorStack\?/);
    }
  }
});

test('a replacer or key list is honoured or refused', async (t) => {
  const functions = [typekeep, codec, overJson(codec)]
    .flatMap(({ stringify, stringifyAsync, serialize }) => [stringify, stringifyAsync, serialize])
    .filter(Boolean);
  functions.push((value, replacer) => new Replicator().encode(value, replacer));
  for (const replacer of [(key, value) => (key === 'pw' ? undefined : value), ['id']]) {
    for (const write of functions) {
      const outcome = await outcomeOf(write, { id: 1, pw: 'SECRET' }, replacer);
      t.true(outcome === '{"id":1}' || outcome.code === 'BAD_OPTION', String(write));
    }
  }
  t.throws(() => typeson.encapsulate({}, () => 1), { code: 'BAD_OPTION' });
  t.throws(() => typeson.encapsulate({}, ['id']), { code: 'BAD_OPTION' });
  t.throws(() => typeson.revive({}, () => 1), { code: 'BAD_OPTION' });
});

test("a codec takes JSON's indentation and reviver, and options for reading", async (t) => {
  t.is(codec.stringify([1], null, 1), '[\n 1\n]');
  t.is(await codec.stringifyAsync([1], undefined, '\t'), '[\n\t1\n]');
  const double = (_, value) => (typeof value === 'number' ? 2 * value : value);
  t.deepEqual(codec.parse(codec.stringify([new Date(5)]), double), [new Date(10)]);
  t.deepEqual(await codec.parseAsync('[1]', double), [2]);

  const dangling = { a: '#b', $types: { a: '#' } };
  const omit = { onDanglingReference: 'omit' };
  for (const { deserialize } of [codec, typekeep]) {
    t.throws(() => deserialize(dangling), { code: 'BAD_REFERENCE' });
    t.deepEqual(deserialize(dangling, omit), {});
  }
  t.deepEqual(codec.parse(json(dangling), omit), {});
  t.deepEqual(await codec.parseAsync(json(dangling), null, omit), {});
});

test("a call's options go over the codec's, for that call alone", (t) => {
  const discreet = createCodec(everyday, { errorStack: false, errorFields: false });
  const text = discreet.stringify(error, { errorStack: true, errorFields: undefined });
  t.true(text.includes('SECRET') && !text.includes('TOKEN'));
  t.false(discreet.stringify(error).includes('SECRET'));
});

test('the functions still serve as callbacks, and own options pass', (t) => {
  const values = [new Date(5), new Set([1]), 'text'];
  /** As lodash's `mapValues`: the keys of the collection are data, whatever they resemble. */
  const mapValues = (items, map) => {
    const collection = { errorstack: items[0], maxDepth: items[1], sync: items[2] };
    return Object.entries(collection).map(([key, item]) => map(item, key, collection));
  };
  for (const { stringify, parse, serialize, deserialize } of [codec, typekeep]) {
    t.deepEqual(values.map(stringify).map(parse), values);
    t.deepEqual(values.map(serialize).map(deserialize), values);
    t.deepEqual(mapValues(mapValues(values, stringify), parse), values);
    t.deepEqual(mapValues(mapValues(values, serialize), deserialize), values);
    t.deepEqual(parse(stringify(values, { path: 'user.get', signal: null }), { ctx: {} }), values);
  }
  const lookalikes = [{ symbol: 'AAPL' }, [1], { errorStack: 'data' }];
  for (const write of [typekeep.stringify, typekeep.serialize, codec.stringify, codec.serialize]) {
    const written = [];
    new Set(lookalikes).forEach((...parameters) => written.push(write(...parameters)));
    t.deepEqual(
      written,
      lookalikes.map((value) => write(value)),
    );
  }
  const own = { locale: 'cy', callback() {}, async: true, htmlSafe: true };
  const instance = new Typeson(own).register(standard, own);
  t.deepEqual(instance.revive(instance.encapsulate(values, { symbols: [] }, own), own), values);
});

test('inherited options count, also beside those of a call', async (t) => {
  class Discreet {
    #stack = false;
    get errorStack() {
      return this.#stack;
    }
  }
  for (const options of [Object.create({ errorStack: false }), new Discreet()]) {
    for (const [writer, write] of Object.entries(WRITERS)) {
      t.false((await write(error, options)).includes('SECRET'), writer);
    }
    for (const types of [createCodec(standard, options), new Typeson(options).register(standard)]) {
      t.false(types.stringify(error, null, null, { htmlSafe: true }).includes('SECRET'));
    }
  }
  t.throws(() => typeson.encapsulate(error, { errorstack: false }), { code: 'BAD_OPTION' });
});

test("sync: false is what a codec's Async functions do, and is refused by the others", async (t) => {
  t.is(await codec.stringifyAsync(1, { sync: false }), '1');
  t.throws(() => codec.stringify(1, { sync: false }), { code: 'BAD_OPTION' });
});
