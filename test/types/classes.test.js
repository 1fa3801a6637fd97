import vm from 'node:vm';
import test from 'ava';
import ts from 'typescript';
import {
  builtin,
  classType,
  createCodec,
  everyday,
  fieldsType,
  standard,
  stringify,
  structuredCloning,
  structuredCloningThrowing,
  Typeson,
} from '../../index.ts';
import { fails } from '../support/failures.js';
import { becomes, eachTrip, isRefused, waysWith } from '../support/ways.js';

class User {
  name = 'ann';
  hash = 'SECRET';
  toJSON() {
    return { name: this.name };
  }
}

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
  toJSON() {
    return this.#cents;
  }
}

class Point {
  x = 1;
  at = new Date(5);
}

class Counter {
  #n = 1;
  next() {
    return this.#n++;
  }
}

/** An instance whose `toJSON` is the given function. */
function giving(result) {
  return new (class Model {
    toJSON(key) {
      return result(this, key);
    }
  })();
}

/** Compiles a class for engines without private fields, and gives an instance. */
function compiled(source) {
  const compilerOptions = { target: 'ES2015' };
  const { outputText } = ts.transpileModule(`${source}; new Compiled()`, { compilerOptions });
  return vm.runInThisContext(`{${outputText}}`);
}

const FIELDS = { options: { onUnregistered: 'fields' } };
const THROW = { options: { onUnregistered: 'throw' } };
const OMIT = { options: { onUnsupported: 'omit' } };

test('an object that no type takes is written as its toJSON gives it', async (t) => {
  const bare = Object.assign(Object.create(null), { toJSON: () => 'x' });
  const tagged = Object.assign(new Money(3), { [Symbol.toStringTag]: 'Money' });
  const foreign = vm.runInNewContext('new (class { #n = 4; toJSON() { return this.#n; } })()');
  class List extends Array {
    toJSON() {
      return this.join();
    }
  }
  for (const [value, expected] of [
    [new User(), { name: 'ann' }],
    [new (class Admin extends User {})(), { name: 'ann' }],
    [new Proxy(new User(), {}), { name: 'ann' }],
    [Object.freeze(new Money(250)), 250],
    [{ toJSON: () => 'x' }, 'x'],
    [Object.create({ toJSON: () => 'x' }), 'x'],
    [Object.defineProperty({ a: 1 }, 'toJSON', { value: () => 'x' }), 'x'],
    [bare, 'x'],
    [tagged, 3],
    [foreign, 4],
    [List.of(1, 2), '1,2'],
    [Object.assign([1], { toJSON: () => 'x' }), 'x'],
    [giving(() => null), null],
    [giving(() => undefined), undefined],
    [giving(() => new User()), { name: 'ann' }],
    [
      [giving((_, key) => key), { k: giving((_, key) => key) }],
      ['0', { k: 'k' }],
    ],
    [{ toJSON: 7 }, { toJSON: 7 }],
  ]) {
    await becomes(t, value, expected);
  }
});

test('a root is written as its toJSON gives it', async (t) => {
  for (const { name, write, read } of waysWith()) {
    for (const result of [1, 'x', null, undefined, [1], { $types: 1 }, new Date(5)]) {
      t.deepEqual(await read(await write(giving(() => result))), result, name);
    }
  }
});

test('a toJSON that gives its object, or a copy of it, is called once', async (t) => {
  await becomes(
    t,
    Object.assign(
      giving((self) => self),
      { a: 1 },
    ),
    { a: 1 },
  );
  const spread = {
    a: 1,
    hash: 'SECRET',
    toJSON() {
      return { ...this, hash: undefined };
    },
  };
  await becomes(t, spread, { a: 1, hash: undefined });
});

test('the result of toJSON keeps its types, and its cycles', async (t) => {
  const result = { at: new Date(5), ids: new Set([1n]), none: undefined, ratio: NaN };
  for (const value of [result, ...Object.values(result)]) {
    await becomes(
      t,
      giving(() => value),
      value,
    );
  }
  const node = giving((self) => ({ self, friends: new Map([[1, self]]) }));
  await eachTrip([node, node], ([first, second], way) => {
    t.true(first === second && first.self === first && first.friends.get(1) === first, way);
  });
});

test('one instance is read back at each of many places', async (t) => {
  for (const result of ['x'.repeat(5000), undefined]) {
    await becomes(t, Array(100).fill(giving(() => result)), Array(100).fill(result));
  }
});

test('what toJSON hides appears nowhere', async (t) => {
  const user = new User();
  const holders = [
    [user, user],
    new Map([[user, user]]),
    new Set([user]),
    Object.assign([, user], { user }),
    Object.assign(new Point(), { user }),
    giving(() => ({ user })),
    new Error('m', { cause: user }),
    new AggregateError([user]),
    Object.assign(new Error('m'), { user, nested: { users: new Set([user]) } }),
    Object.defineProperty(new Error('m'), 'user', { value: user }),
  ];
  for (const holder of holders) {
    for (const setup of [undefined, OMIT]) {
      await eachTrip(
        holder,
        (_, way, text) => t.true(text.includes('"ann"') && !text.includes('SECRET'), way),
        setup,
      );
    }
  }
});

test('a toJSON counts that only an array or a proxy gives', async (t) => {
  const toJSON = () => 'hidden';
  const get = (target, key) => (key === 'toJSON' ? toJSON : target[key]);
  await becomes(t, Object.defineProperty(['SECRET'], 'toJSON', { value: toJSON }), 'hidden');
  for (const target of [['SECRET'], { hash: 'SECRET' }])
    await becomes(t, new Proxy(target, { get }), 'hidden');
});

test("an instance that another's toJSON gives is still written by its own elsewhere", async (t) => {
  class Account {
    hash = 'SECRET';
    toJSON() {
      return this.mergedInto ?? { name: 'ann' };
    }
  }
  const kept = new Account();
  const merged = Object.assign(new Account(), { mergedInto: kept });
  await eachTrip([merged, kept], (copy, way) => t.deepEqual(copy[1], { name: 'ann' }, way));
});

test('a toJSON that gives its object does not turn private state into {}', (t) => {
  class Counter {
    #count = 1;
    toJSON() {
      return this.#count && this;
    }
  }
  return isRefused(t, new Counter(), 'v', /Counter object hides its state/);
});

test('a toJSON that fails does not give way to the fields', async (t) => {
  const failure = new Error('no');
  const user = Object.assign(
    giving(() => {
      throw failure;
    }),
    { hash: 'SECRET' },
  );
  for (const { write } of waysWith()) await t.throwsAsync(async () => write(user), { is: failure });
  await eachTrip(Object.assign(new Error('m'), { user }), (_, way, text) =>
    t.notRegex(text, /SECRET/, way),
  );
});

test('built-in and registered types come before toJSON', async (t) => {
  const toJSON = () => 'x';
  const extending = (Base, ...args) => {
    class Subclass extends Base {}
    Subclass.prototype.toJSON = toJSON;
    return new Subclass(...args);
  };
  await becomes(t, extending(Date, 5), new Date(5));
  await becomes(t, extending(Map, [[1, 2]]), new Map([[1, 2]]));
  await eachTrip(new URL('https://example.com/'), (copy, way) => t.true(copy instanceof URL, way));
  await eachTrip(extending(Error, 'm'), (copy, way) => t.is(copy.message, 'm', way));
  await becomes(t, new User(), new User(), { types: { User }, only: /Typeson/ });
});

test('the structured-cloning presets ignore toJSON, as the platform does', (t) => {
  for (const preset of [structuredCloning, structuredCloningThrowing]) {
    const typeson = new Typeson().register(preset);
    const value = [new User(), new Money(1), new Counter()];
    t.deepEqual(typeson.parse(typeson.stringify(value)), structuredClone(value));
  }
});

test('an instance without toJSON becomes a plain object', async (t) => {
  class Empty {
    method() {
      return /^#[\da-f]+$/.test('#fff'); // #1
    }
  }
  class Statics {
    static #count = 0;
    static next() {
      return Statics.#count++;
    }
  }
  await becomes(t, new Point(), { x: 1, at: new Date(5) });
  await becomes(t, [new Empty(), new Statics(), Object.create(null)], [{}, {}, {}]);
  await becomes(t, Object.assign(new Counter(), { label: 'a' }), { label: 'a' });
});

const secrets = new WeakMap();
const hiding = {
  Counter: new Counter(),
  Heir: new (class Heir extends Counter {})(),
  Getter: new (class Getter {
    constructor() {
      secrets.set(this, 1);
    }
    get n() {
      return secrets.get(this);
    }
  })(),
  Keyed: new (class Keyed {
    [Symbol('state')] = 1;
  })(),
  Unlisted: Object.defineProperty(new (class Unlisted {})(), 'n', { value: 1 }),
  Minified: vm.runInThisContext('new class Minified{m(){}#n=1}'),
  Compiled: compiled('class Compiled { #n = 1; next() { return this.#n++; } }'),
};

for (const [name, instance] of Object.entries(hiding)) {
  test(`an instance that would come out as {} is refused: ${name}`, async (t) => {
    const message = new RegExp(`${name} .*classType\\(${name}`);
    await isRefused(t, { list: [instance] }, 'v.list.0', message);
    const types = { [name]: instance.constructor };
    await isRefused(t, instance, 'v', message, { types, only: /Typeson/ });
    await becomes(t, instance, {}, FIELDS);
    await becomes(t, { instance, a: 1 }, { a: 1 }, OMIT);
  });
}

test('a class registered by itself is refused if its state is private, toJSON or not', (t) =>
  isRefused(t, new Money(1), 'v', /classType\(Money/, { types: { Money }, only: /Typeson/ }));

test('a class registered by itself keeps the payload that documents hold', (t) => {
  const typeson = new Typeson().register([standard, { User }]);
  const text = '{"u":{"name":"ann","hash":"SECRET"},"$types":{"u":"User"}}';
  t.is(typeson.stringify({ u: new User() }), text);
  t.deepEqual(typeson.parse(text), { u: new User() });
});

test("onUnregistered: 'fields' ignores toJSON", async (t) => {
  await becomes(t, [new User(), new Money(1)], [{ name: 'ann', hash: 'SECRET' }, {}], FIELDS);
  await isRefused(t, { toJSON: () => 'x' }, 'v.toJSON', /function/, FIELDS);
});

test("onUnregistered: 'throw' lets no instance lose its class", async (t) => {
  const subclasses = [
    [Date, 5],
    [Map],
    [Set],
    [Array],
    [RegExp, 'a'],
    [Error, 'm'],
    [TypeError, 'm'],
    [URL, 'https://example.com/'],
    [Uint8Array, 1],
    [ArrayBuffer, 1],
    [Number, 1],
    [URLSearchParams],
    [DOMException],
  ].map(([Base, ...args]) => new (class Subclass extends Base {})(...args));
  function Old() {
    this.a = 1;
  }
  class Tagged {
    a = 1;
  }
  Object.defineProperty(Tagged.prototype, Symbol.toStringTag, { value: 'Tagged' });
  for (const value of [new Point(), new User(), new Old(), new Tagged(), ...subclasses]) {
    const message = new RegExp(value.constructor.name);
    await isRefused(t, [value], 'v.0', message, THROW);
  }
  await isRefused(t, Object.assign(new Error('m'), { p: new Point() }), 'v.p', /Point/, THROW);
  await isRefused(t, [new Point()], 'v.0', /Point/, {
    options: { ...THROW.options, ...OMIT.options },
  });
});

test("onUnregistered: 'throw' lets through what keeps its class", async (t) => {
  const value = [{ a: [1] }, new Date(5), new Map([[1n, new Set([/a/])]]), new TypeError('m')];
  await becomes(
    t,
    [...value, new URL('https://example.com/')],
    [...value, new URL('https://example.com/')],
    THROW,
  );
  const web = [Uint8Array.of(1), new URLSearchParams('a=1'), new Headers(), new DOMException('m')];
  const classesOf = (list) => list.map((member) => member.constructor);
  await eachTrip(web, (copy, way) => t.deepEqual(classesOf(copy), classesOf(web), way), {
    ...THROW,
    only: /ready-made|Typeson|standard/,
  });
  const types = { Money: classType(Money) };
  await eachTrip(new Money(1), (copy, way) => t.is(copy.cents, 1, way), { ...THROW, types });
});

test('a misspelled choice is refused', (t) => {
  for (const options of [{ onUnregistered: 'field' }, { onUnsupported: true }]) {
    fails(t, () => createCodec(everyday, options), 'BAD_OPTION');
    fails(t, () => stringify(1, null, 0, options), 'BAD_OPTION');
  }
});

test('classType writes with toJSON, and reads with fromJSON or the constructor', async (t) => {
  class Euros extends Money {
    static fromJSON(cents) {
      return Object.assign(new this(cents), { wasRead: true });
    }
  }
  const types = { Money: classType(Money), Euros: classType(Euros) };
  const money = new Money(2n);
  await eachTrip(
    [money, new Euros(3), new Map([[money, money]])],
    ([first, second, map], way) => {
      t.deepEqual([first.constructor, first.cents, first.wasRead], [Money, 2n, undefined], way);
      t.deepEqual([second.constructor, second.cents, second.wasRead], [Euros, 3, true], way);
      t.is(map.get(first), first, way);
    },
    { types },
  );
  t.is(createCodec(types).stringify({ m: new Money(2) }), '{"m":2,"$types":{"m":"Money"}}');
});

test('fieldsType gives a codec the documents of a class that is registered by itself', async (t) => {
  class JobError extends Error {
    job = { id: 7n, retry() {} };
  }
  const value = [new JobError('failed', { cause: new Date(5) }), new User()];
  const types = { JobError: fieldsType(JobError), User: fieldsType(User) };
  const check = ([error, user], way, text) => {
    t.true(error instanceof JobError && user instanceof User, way);
    t.deepEqual([error.stack, error.cause, error.job], [value[0].stack, new Date(5), { id: 7n }]);
    t.is(text, new Typeson().register([standard, { JobError, User }]).stringify({ v: value }), way);
  };
  await eachTrip(value, check, { types });
});

test('classType hands write and read one argument, and keeps any payload', async (t) => {
  const counts = new Set();
  const spec = classType(
    Money,
    (...args) => counts.add(args.length) && args[0].cents,
    (...args) => counts.add(args.length) && new Money(args[0]),
  );
  for (const payload of [0, '', null, NaN, new Date(5), [new Set([1n])], { a: 1 }]) {
    await eachTrip(new Money(payload), (copy, way) => t.deepEqual(copy.cents, payload, way), {
      types: { Money: spec },
    });
  }
  t.deepEqual([...counts], [1]);
  const nested = new Money(new Money(1));
  await eachTrip(nested, (copy, way) => t.is(copy.cents.cents, 1, way), { types: { Money: spec } });
});

test('classType keeps a subclass of a built-in', async (t) => {
  class Tags extends Set {}
  class Stack extends Array {}
  class Failure extends Error {}
  const types = {
    Tags: classType(Tags, (tags) => [...tags]),
    Stack: classType(
      Stack,
      (stack) => [...stack],
      (items) => Stack.from(items),
    ),
    Failure: classType(Failure, (failure) => failure.message),
  };
  const value = [new Tags([1n]), Stack.of(1), new Failure('m'), new Set([1])];
  await becomes(t, value, value, { types, ...THROW });
});

test('classType does not pass a subclass off as its class', (t) =>
  becomes(t, new (class Debt extends Money {})(1), 1, { types: { Money: classType(Money) } }));

test('classType asks a class that tells its instances by itself', (t) => {
  class Amount extends Money {
    static [Symbol.hasInstance](value) {
      return value instanceof Money;
    }
  }
  const check = (copy, way) => t.deepEqual([copy.constructor, copy.cents], [Amount, 1], way);
  return eachTrip(new Money(1), check, { types: { Amount: classType(Amount) } });
});

test('classType leaves alone a plain object that names the class', (t) =>
  isRefused(t, { constructor: Money }, 'v.constructor', /function/, {
    types: { Money: classType(Money) },
  }));

test('what read throws is traced to its path', async (t) => {
  const cause = new RangeError('no amount');
  const read = () => {
    throw cause;
  };
  for (const way of waysWith({ types: { Money: classType(Money, undefined, read) } })) {
    const document = await way.write({ prices: [0, new Money(1)] });
    const error = await t.throwsAsync(async () => way.read(document), { code: 'BAD_PAYLOAD' });
    t.deepEqual([error.path, error.cause], ['prices.1', cause], way.name);
    t.regex(error.message, /Money/);
  }
});

test('classType refuses to write where there is no payload', (t) => {
  const { stringify } = createCodec({ Point: classType(Point), Money: classType(Money, () => {}) });
  fails(t, () => stringify({ p: new Point() }), 'BAD_SPEC', 'p', /Point needs a toJSON/);
  fails(t, () => stringify({ m: new Money(1) }), 'BAD_SPEC', 'm', /Money needs a toJSON/);
});

test('a cycle through classType closes in a Typeson, unless it runs through a private field', async (t) => {
  class Box {
    constructor(content) {
      this.content = content;
    }
    toJSON() {
      return this.content;
    }
  }
  const setup = { types: { Box: classType(Box), Money: classType(Money) }, only: /Typeson/ };
  const box = new Box({});
  box.content.owner = box;
  await eachTrip(box, (copy, way) => t.is(copy.content.owner, copy, way), setup);
  const money = new Money({});
  money.cents.owner = money;
  for (const { write, read } of waysWith(setup)) {
    await t.throwsAsync(async () => read(await write(money)), { code: 'CYCLE' });
  }
});

test('the refusal of a function names the option that leaves it out', async (t) => {
  for (const value of [() => {}, class {}, Symbol('s'), new WeakMap(), Promise.resolve()]) {
    await isRefused(t, { list: [value] }, 'v.list.0', /onUnsupported: 'omit'/);
  }
});

test("onUnsupported: 'omit' drops what cannot be kept, as JSON does", async (t) => {
  for (const lost of [() => {}, Symbol('s'), new WeakMap(), Promise.resolve()]) {
    const at = new Date(5);
    for (const [value, expected] of [
      [{ lost, at, again: lost }, { at }],
      [
        [lost, at, lost],
        [null, at, null],
      ],
      [new Set([lost, at]), new Set([at])],
      [
        new Map([
          [lost, 1],
          [2, lost],
          [3, at],
        ]),
        new Map([[3, at]]),
      ],
      [Object.assign(new Point(), { lost }), { x: 1, at }],
      [{ model: giving(() => lost), other: giving(() => ({ lost })) }, { other: {} }],
    ]) {
      await becomes(t, value, expected, OMIT);
    }
  }
});

test("onUnsupported: 'omit' hides no other failure", async (t) => {
  const value = {
    get broken() {
      throw new RangeError('no');
    },
  };
  for (const { write } of waysWith(OMIT)) {
    await t.throwsAsync(async () => write({ value }), { instanceOf: RangeError });
  }
  fails(t, () => stringify([new Blob([])], null, 0, OMIT.options), 'ASYNC_REQUIRED', '0');
});

test('builtin alone still leaves an instance to JSON', (t) => {
  t.is(new Typeson().register(builtin).stringify([new User()]), '[{"name":"ann"}]');
});
