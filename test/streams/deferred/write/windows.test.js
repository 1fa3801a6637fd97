import test from 'ava';
import fc from 'fast-check';
import { builtin, createCodec, standard, Typeson } from '../../../../index.ts';
import { drain, linesOf, ramp, readLines, trip, yielding } from '../support.js';

const bytesIn = (view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);
const CODECS = [undefined, createCodec(builtin), new Typeson().register(standard)];

test('the pieces of a buffer cost what the buffer does, small or large', async (t) => {
  for (const [size, step] of [
    [2 ** 21, 2 ** 16],
    [2 ** 19, 2 ** 17],
    [2 ** 15, 2 ** 12],
  ]) {
    const all = ramp(size);
    const pieces = Array.from({ length: size / step }, (_, at) =>
      all.subarray(at * step, (at + 1) * step),
    );
    for (const source of [yielding(...pieces), ReadableStream.from(pieces)]) {
      const lines = await linesOf(source);
      t.true(lines.join('').length < 1.4 * size);
      t.true(Buffer.concat((await drain(await readLines(lines))).items).equals(all));
    }
  }
});

test('each view keeps its class, also inside an item, and no other byte is sent', async (t) => {
  const { buffer } = ramp(4000);
  const views = [
    new Float64Array(buffer, 8, 2),
    new DataView(buffer, 31, 3),
    new BigInt64Array(buffer, 40, 1),
    new Uint8Array(buffer, 50, 0),
  ];
  for (const codec of CODECS) {
    const [back] = (await drain(await trip(yielding({ views, again: views[0] }), codec))).items;
    t.is(back.again, back.views[0]);
    back.views.forEach((view, index) => {
      t.is(view.constructor, views[index].constructor);
      t.deepEqual(Buffer.from(view.buffer), bytesIn(views[index]));
    });
  }
  const { value } = await (await trip(yielding(Buffer.from(buffer, 5, 2)))).next();
  t.true(Buffer.isBuffer(value) && value.buffer.byteLength === 2);
});

test('a view stays on a buffer that its item holds whole', async (t) => {
  for (const all of [ramp(100), ramp(200_000), Buffer.from(ramp(200_000))]) {
    const head = all.subarray(1, 4);
    const items = yielding({ head, all }, { all, head });
    const [first, second] = (await drain(await trip(items))).items;
    for (const back of [first, second]) {
      t.true(back.head.buffer === back.all.buffer && back.head.byteOffset === 1);
    }
    const { value } = await (await trip(yielding([head, all.buffer]))).next();
    t.is(value[0].buffer, value[1]);
  }
});

test('views that overlap still share their bytes, and those that do not, share none', async (t) => {
  const window = fc.tuple(
    fc.constantFrom(Uint8Array, Uint16Array, Float64Array),
    fc.nat(9),
    fc.nat(5),
  );
  /** Writes through each view in turn, and tells what all of them then hold. */
  const probe = (views) =>
    views.map((view, index) => {
      bytesIn(view).fill(index);
      return views.map((each) => [...bytesIn(each)]);
    });
  await fc.assert(
    fc.asyncProperty(fc.array(window, { maxLength: 4 }), async (windows) => {
      const { buffer } = ramp(2000);
      const views = windows.map(
        ([View, at, length]) => new View(buffer, 1000 + at * View.BYTES_PER_ELEMENT, length),
      );
      const [back] = (await drain(await trip(yielding(views)))).items;
      t.true(back.every((view) => view.buffer.byteLength < 120));
      t.deepEqual(probe(back), probe(views));
    }),
    { seed: 2, numRuns: 60 },
  );
});

test("the value itself, and a promise's result, keep the whole buffer as a document does", async (t) => {
  const view = ramp(100).subarray(5, 10);
  const [now, later] = await trip([view, Promise.resolve(view)]);
  t.deepEqual([now.byteOffset, (await later).buffer.byteLength], [5, 100]);
});
