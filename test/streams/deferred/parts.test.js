import { Readable } from 'node:stream';
import test from 'ava';
import fc from 'fast-check';
import {
  builtin,
  createCodec,
  everyday,
  fromStream,
  parse,
  promise,
  standard,
  toStream,
  TypesonPromise,
  Typeson,
} from '../../../index.ts';
import { values } from '../../fixtures/values.js';
import { difference } from '../../support/difference.js';
import { deferred, drain, linesOf, settled, textOf, trip, yielding } from './support.js';

test('every fixture comes back: as the value, from a promise and from an iterable', async (t) => {
  for (const { name, make } of values) {
    if (name === 'classes and errors in a cycle') continue;
    const value = make();
    const back = await trip({ now: value, later: Promise.resolve(value), each: yielding(value) });
    const arrived = [await trip(value), back.now, await back.later, (await back.each.next()).value];
    for (const each of arrived) t.is(difference(each, value), undefined, name);
  }
});

test('the value arrives first, and promises in the order that they settle', async (t) => {
  const [slow, quick] = [deferred(), deferred()];
  const back = await trip({
    at: new Date(5),
    slow: slow.promise,
    in: new Map([[1, quick.promise]]),
  });
  t.deepEqual(back.at, new Date(5));
  t.true(back.slow instanceof Promise);
  quick.resolve({ inner: Promise.resolve(2n) });
  t.is(await (await back.in.get(1)).inner, 2n);
  t.is(await Promise.race([back.slow, settled().then(() => 'pending')]), 'pending');
  slow.resolve(undefined);
  t.is(await back.slow, undefined);
});

test('a value that is a promise is waited for', async (t) => {
  t.is(await trip(Promise.resolve(1n)), 1n);
  await t.throwsAsync(trip(Promise.reject(new RangeError('No'))), { instanceOf: RangeError });
});

test('a rejection is a whole error, also where the codec has no type for errors', async (t) => {
  const error = Object.assign(new RangeError('No', { cause: new Error('Why') }), { status: 404 });
  for (const codec of [undefined, new Typeson(), createCodec({})]) {
    const back = await trip([Promise.reject(error), Promise.reject(undefined)], codec);
    t.is(difference(await back[0].catch((reason) => reason), error), undefined);
    t.deepEqual(await Promise.allSettled([back[1]]), [{ status: 'rejected', reason: undefined }]);
  }
});

test('a promise or an iterable that is seen twice is one, in any part', async (t) => {
  const shared = Promise.resolve({});
  const rows = yielding(1);
  const late = settled().then(() => ({ shared, rows, late }));
  const back = await trip({ a: shared, b: shared, rows, late });
  t.is(back.a, back.b);
  const inner = await back.late;
  t.true(inner.shared === back.a && inner.rows === back.rows && inner.late === back.late);
  t.deepEqual(await drain(inner.rows), { items: [1] });
});

test('other objects are shared within a part, and copied between parts', async (t) => {
  const user = { name: 'u' };
  const back = await trip({ user, later: Promise.resolve([user, user]) });
  const [first, second] = await back.later;
  t.true(first === second && first !== back.user);
  t.deepEqual(first, user);
});

test('an iterable gives typed values, and then its return value or its error', async (t) => {
  const back = await trip({
    ends: (async function* () {
      yield* [new Date(5), undefined];
      return 7n;
    })(),
    fails: (async function* () {
      yield 1;
      throw new URIError('No');
    })(),
  });
  t.deepEqual(await Promise.all([1, 2, 3, 4].map(() => back.ends.next())), [
    { done: false, value: new Date(5) },
    { done: false, value: undefined },
    { done: true, value: 7n },
    { done: true, value: undefined },
  ]);
  const { items, error } = await drain(back.fails);
  t.deepEqual([items, error.name, error.message], [[1], 'URIError', 'No']);
});

test('a ReadableStream comes back as one, with its values before its error', async (t) => {
  const chunks = [Uint8Array.of(1), 'two'];
  const pull = (controller) =>
    chunks.length > 0 ? controller.enqueue(chunks.shift()) : controller.error(new Error('Lost'));
  const back = await trip(new ReadableStream({ pull }, { highWaterMark: 0 }));
  t.true(back instanceof ReadableStream);
  await settled();
  const { items, error } = await drain(back);
  t.deepEqual([items, error.message], [[Uint8Array.of(1), 'two'], 'Lost']);
});

test('literals, instances and Node streams are parts if they iterate or have a then', async (t) => {
  class Cursor {
    [Symbol.asyncIterator] = () => yielding('class');
  }
  const back = await trip({
    iterables: [
      { [Symbol.asyncIterator]: () => yielding('literal') },
      new Cursor(),
      Readable.from(['node']),
    ],
    thenable: { then: (resolve) => resolve('then') },
  });
  const drained = await Promise.all(back.iterables.map(drain));
  t.deepEqual(drained, [{ items: ['literal'] }, { items: ['class'] }, { items: ['node'] }]);
  t.is(await back.thenable, 'then');
});

test("a user's type wins, but the promise type does not make the stream wait", async (t) => {
  class Range {
    end = 3;
    async *[Symbol.asyncIterator]() {}
  }
  const slow = deferred();
  const codec = new Typeson().register([standard, { Range }, promise]);
  const back = await trip({ range: new Range(), slow: slow.promise }, codec);
  t.deepEqual(back.range, new Range());
  slow.resolve(1);
  t.is(await back.slow, 1);
});

test("errors follow the codec's options, and may hold Blobs", async (t) => {
  const error = () =>
    Object.assign(new Error('No'), {
      secret: 1,
      bytes: Buffer.alloc(70_000),
      scan: new Blob(['a']),
    });
  const reasonUnder = async (options) =>
    (await trip([Promise.reject(error())], createCodec(standard, options)))[0].catch(
      (reason) => reason,
    );
  const whole = await reasonUnder({});
  t.deepEqual([whole.secret, whole.bytes.length, await whole.scan.text()], [1, 70_000, 'a']);
  t.regex(whole.stack, /parts\.test/);
  const bare = await reasonUnder({ errorStack: false, errorFields: false });
  t.deepEqual([bare.message, Object.keys(bare)], ['No', []]);
  t.notRegex(`${bare.stack}`, /parts\.test/);
});

test('an instance with toJSON is written as its result, which may hold parts', async (t) => {
  class Order {
    hash = 'secret';
    toJSON = () => ({ total: Promise.resolve(5) });
  }
  const back = await trip(new Order());
  t.deepEqual([Object.keys(back), await back.total], [['total'], 5]);
});

test('each value is written as it was when it was given', async (t) => {
  async function* reusing() {
    for (const row = { id: 0 }; row.id < 3; row.id++) yield row;
  }
  const value = { name: 'before', rows: reusing() };
  const stream = toStream(value);
  value.name = 'after';
  const back = await fromStream(stream);
  t.is(back.name, 'before');
  t.deepEqual(await drain(back.rows), { items: [{ id: 0 }, { id: 1 }, { id: 2 }] });
});

test('asynchronous types may hold parts, beside other lines', async (t) => {
  class Slow {
    constructor(content) {
      this.content = content;
    }
  }
  const codec = new Typeson({ throwOnBadSyncType: true }).register(builtin).register({
    slow: {
      test: (value) => value instanceof Slow,
      replaceAsync: ({ content }) => settled().then(() => [content]),
      reviveAsync: ([content]) => settled().then(() => new Slow(content)),
    },
  });
  const slow = Promise.resolve(new Slow(yielding(new Blob(['a']))));
  const back = await trip([slow, Promise.resolve(new Blob(['b']))], codec);
  t.is(await (await (await back[0]).content.next()).value.text(), 'a');
  t.is(await (await back[1]).text(), 'b');
});

test("a reviver may give a TypesonPromise, as in typeson's specs", async (t) => {
  const late = [(value) => value === 1n, () => 1, () => TypesonPromise.resolve(1n)];
  const back = await trip([Promise.resolve(2), 1n], new Typeson().register({ late }));
  t.deepEqual([await back[0], back[1]], [2, 1n]);
});

test('a codec, a Typeson and a subclass of that write the same lines, and read them', async (t) => {
  class Custom extends Typeson {
    constructor({ preset }) {
      super();
      this.register(preset);
    }
  }
  const make = () => [new Date(5), Promise.resolve(1n), yielding(new Blob(['a']))];
  const expected = (await linesOf(make())).sort();
  for (const codec of [
    createCodec(everyday),
    new Typeson().register(builtin),
    new Custom({ preset: builtin }),
  ]) {
    t.deepEqual((await linesOf(make(), codec)).sort(), expected);
    const [at, later, blobs] = await trip(make(), codec);
    t.deepEqual([at, await later, await (await blobs.next()).value.text()], [new Date(5), 1n, 'a']);
  }
});

test('a deep graph may hold parts', async (t) => {
  let list = { end: Promise.resolve(1) };
  for (let level = 0; level < 2000; level++) list = { next: list };
  let back = await trip(list);
  while (back.next) back = back.next;
  t.is(await back.end, 1);
});

test('each line is an ordinary document, under the options of the codec', async (t) => {
  const codec = new Typeson({ htmlSafe: true }).register(standard);
  const lines = await linesOf(yielding(new Set(['<'])), codec);
  t.deepEqual(
    lines.slice(1).map((line) => parse(line)),
    [
      { yield: 1, at: 0, value: new Set(['<']) },
      { return: 1, at: 1, value: undefined },
    ],
  );
  t.false(lines[1].includes('<'));
});

test('the source may be any stream or iterable, of text or bytes that are cut anywhere', async (t) => {
  const text = await textOf(toStream({ a: Promise.resolve('é😀'), b: yielding(1n, '\u0a0a') }));
  const sources = [
    (chunks) => chunks,
    (chunks) => yielding(...chunks),
    Readable.from,
    ReadableStream.from,
  ];
  const wholes = [
    text,
    Buffer.from(text),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    text.replaceAll('\n', '\r'),
  ];
  const cuts = fc.array(fc.nat(text.length), { maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...sources),
      fc.constantFrom(...wholes),
      cuts,
      async (toSource, whole, ends) => {
        ends = [...ends.sort((a, b) => a - b), whole.length];
        const { a, b } = await fromStream(
          toSource(ends.map((end, at) => whole.slice(ends[at - 1] ?? 0, end))),
        );
        t.deepEqual([await a, await drain(b)], ['é😀', { items: [1n, '\u0a0a'] }]);
      },
    ),
    { seed: 3, numRuns: 100 },
  );
});

test('an Array or a Map is data, also if it has an async iterator', async (t) => {
  const iterable = { [Symbol.asyncIterator]: () => t.fail() };
  const make = () => [[1, 2], new Map([[1, 2]])];
  t.deepEqual(await trip(make().map((each) => Object.assign(each, iterable))), make());
});
