// Nothing inside an error is read, run or waited for.
import { PassThrough, Readable } from 'node:stream';
import test from 'ava';
import {
  createCodec,
  parse,
  promise,
  standard,
  stringifyAsync,
  symbol,
  toStream,
  Typeson,
} from '../../../index.ts';
import { drain, linesOf, never, settled, textOf, trip, yielding } from './support.js';

const errorWith = (fields) => Object.assign(new Error('No'), fields);

class Slow {
  constructor(content) {
    this.content = content;
  }
}
const slow = {
  test: (value) => value instanceof Slow,
  replaceAsync: ({ content }) => settled().then(() => [content]),
  revive: ([content]) => new Slow(content),
};

const HOLDERS = {
  'a field': (live) => errorWith({ request: { live, id: 1 } }),
  'a Map and a Set': (live) => errorWith({ map: new Map([[1, live]]), set: new Set([live, 1]) }),
  'a DOMException': (live) => Object.assign(new DOMException('No'), { live }),
  "a DOMException's cause": (live) =>
    Object.defineProperty(new DOMException('No'), 'cause', { value: live }),
  'a getter': (live) =>
    Object.defineProperty(new Error('No'), 'live', { enumerable: true, get: () => live }),
  "a member's toJSON": (live) => errorWith({ member: { toJSON: () => ({ live, id: 1 }) } }),
  'an asynchronous type': (live) => errorWith({ slow: new Slow({ live, id: 1 }) }),
};

for (const [name, hold] of Object.entries(HOLDERS)) {
  test(`what an error holds in ${name} is written as stringifyAsync writes it`, async (t) => {
    class Query {
      sql = 'select';
      then() {
        t.fail();
      }
    }
    const socket = new PassThrough().end('secret');
    const { body } = new Response('secret');
    const literal = { id: 1, [Symbol.asyncIterator]: () => t.fail() };
    for (const codec of [
      createCodec([standard, { slow }]),
      new Typeson().register([standard, { slow }]),
    ]) {
      for (const live of [socket, body, never(), yielding(1), new Query(), literal]) {
        const error = hold(live);
        const expected = await codec.stringifyAsync({ reject: 1, value: error });
        t.deepEqual((await linesOf([Promise.reject(error)], codec)).slice(1), [expected]);
      }
    }
    t.deepEqual([`${socket.read()}`, body.locked], ['secret', false]);
  });
}

test('neither the promise type nor a symbol key brings a part of an error to life', async (t) => {
  const codec = new Typeson({ iterateSymbols: true }).register([standard, promise, symbol]);
  const cursor = Object.create({ [Symbol.asyncIterator]: () => yielding('secret') });
  const error = errorWith({ closed: never(), client: { [Symbol.for('cursor')]: cursor } });
  t.notRegex(await textOf(toStream(error, codec)), /closed|secret|streamIterable/);
});

test('a part is live outside an error, though an earlier error holds it', async (t) => {
  const cursor = Object.create({ [Symbol.asyncIterator]: () => yielding('cursor') });
  const parts = { node: Readable.from(['node']), cursor, thenable: { then: (give) => give(5) } };
  const back = await trip({ error: errorWith(parts), ...parts, again: cursor });
  t.deepEqual(await drain(back.node), { items: ['node'] });
  t.deepEqual(await drain(back.cursor), { items: ['cursor'] });
  t.deepEqual([await back.thenable, back.again === back.cursor], [5, true]);
  t.deepEqual({ ...back.error }, { ...parse(await stringifyAsync(errorWith(parts))) });
});

test('so is a part in an object that an earlier error holds', async (t) => {
  const page = { items: [], total: Promise.resolve(5), user: { name: 'u' } };
  page.items.push({ page });
  const back = await trip({ error: errorWith({ page }), item: page.items[0], page });
  t.is(await back.page.total, 5);
  t.true(back.item.page === back.page && back.error.page.user === back.page.user);
  t.false('total' in back.error.page);
});

test("the payload of an asynchronous type beside an error is not the error's", async (t) => {
  const codec = createCodec([standard, { slow }]);
  const [[{ content }]] = await trip([[new Slow(Promise.resolve(5))], new Error('No')], codec);
  t.is(await content, 5);
});
