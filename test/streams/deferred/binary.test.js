import { openAsBlob } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'ava';
import { createCodec, fromStream, socketio, standard, toStream, Typeson } from '../../../index.ts';
import { bytesOf, linesOf, ramp, readLines, settled, trip, yielding } from './support.js';

const LARGE = 200_000;
const isSame = (a, b) => Buffer.compare(a, b) === 0;
const longest = (lines) => Math.max(...lines.map(({ length }) => length));

test('Blobs and Files are whole when they are handed over, in any part', async (t) => {
  const bytes = ramp(5_000_001);
  const file = new File([bytes], 'é.bin', { type: 'a/b', lastModified: 5 });
  const form = new FormData();
  form.append('scan', new File(['form'], 'scan'));
  const value = {
    empty: new Blob(),
    file,
    again: file,
    form,
    each: yielding(new Blob(['row'], { type: 'c/d' })),
  };
  const lines = await linesOf(value);
  t.true(longest(lines) < 100_000);
  const back = await readLines(lines);
  t.true(back.file instanceof File && back.again === back.file && !(back.empty instanceof File));
  t.like(back.file, { name: 'é.bin', type: 'a/b', lastModified: 5 });
  t.true(isSame(await bytesOf(back.file), bytes));
  const row = (await back.each.next()).value;
  t.deepEqual(
    [back.empty.size, await back.form.get('scan').text(), await row.text(), row.type],
    [0, 'form', 'row', 'c/d'],
  );
});

test('chunks fit a small maxLineLength', async (t) => {
  const codec = new Typeson({ maxLineLength: 200 }).register(standard);
  t.deepEqual(await bytesOf(await trip(new Blob([ramp(1000)]), codec)), ramp(1000));
});

test('views on a large buffer keep their class, window and sharing', async (t) => {
  const { buffer } = ramp(LARGE);
  const lines = await linesOf([new Float32Array(buffer, 8, 3), buffer, new DataView(buffer, 1, 2)]);
  t.true(longest(lines) < 100_000);
  const [floats, back, view] = await readLines(lines);
  t.true(floats instanceof Float32Array && floats.buffer === back && view.buffer === back);
  t.deepEqual([floats.byteOffset, floats.length, view.byteOffset, view.byteLength], [8, 3, 1, 2]);
  t.true(isSame(new Uint8Array(back), ramp(LARGE)));
});

test('a large buffer may be resizable or shared', async (t) => {
  const resizable = new ArrayBuffer(LARGE, { maxByteLength: 2 * LARGE });
  const [tracking, shared] = await trip([new Uint16Array(resizable), new SharedArrayBuffer(LARGE)]);
  tracking.buffer.resize(2 * LARGE);
  t.is(tracking.length, LARGE);
  t.true(shared instanceof SharedArrayBuffer && shared.byteLength === LARGE);
});

test('of a slice of a Node Buffer, nothing is sent but its own bytes', async (t) => {
  const all = Buffer.from(ramp(LARGE));
  for (const slice of [all.subarray(5, 10), all.subarray(5, 100_000)]) {
    const back = await trip(slice);
    t.true(isSame(back, slice) && back.buffer.byteLength === slice.length);
  }
  for (const value of [
    { head: all.subarray(1, 4), all },
    { all, head: all.subarray(1, 4) },
  ]) {
    const back = await trip(value);
    t.true(Buffer.isBuffer(back.all) && back.head.buffer === back.all.buffer);
    t.true(isSame(back.all, all) && isSame(back.head, value.head));
  }
});

test('many buffers of middling size make no vast line', async (t) => {
  const buffers = Array.from({ length: 100 }, (_, index) => new Uint8Array(60_000).fill(index));
  const lines = await linesOf(buffers);
  t.true(longest(lines) < 2_000_000);
  t.true((await readLines(lines)).every((bytes, index) => isSame(bytes, buffers[index])));
});

test('a large buffer is written as it was when it was given', async (t) => {
  const bytes = ramp(LARGE);
  const stream = toStream(bytes);
  bytes.fill(0);
  t.true(isSame(await fromStream(stream), ramp(LARGE)));
});

test('both sides report the bytes done', async (t) => {
  const [written, read] = [[], []];
  const noting = (calls) => ({ onProgress: (...call) => calls.push(call) });
  const stream = toStream([new Blob([ramp(LARGE)]), ramp(LARGE)], undefined, noting(written));
  await fromStream(stream, undefined, noting(read));
  t.deepEqual(read, written);
  t.true(read.length > 4);
  t.true(read.every(([done, total], at) => total === 2 * LARGE && done > (read[at - 1]?.[0] ?? 0)));
  t.is(read.at(-1)[0], 2 * LARGE);
});

test('a large Blob is read at the pace of the reader, and holds up no other part', async (t) => {
  let done = 0;
  const value = {
    big: Promise.resolve(new Blob([new Uint8Array(20 * LARGE)])),
    small: settled().then(() => 1),
  };
  const stream = toStream(value, undefined, { onProgress: (bytes) => (done = bytes) });
  await settled(20);
  t.is(done, 0);
  const back = await fromStream(stream);
  await back.small;
  t.true(done < 10 * LARGE);
  t.is((await back.big).size, 20 * LARGE);
});

test('a file that changes while it is sent fails its own part', async (t) => {
  const folder = await mkdtemp(join(tmpdir(), 'typekeep-'));
  t.teardown(() => rm(folder, { recursive: true }));
  const path = join(folder, 'file');
  await writeFile(path, ramp(LARGE));
  const blob = await openAsBlob(path);
  t.true(isSame(await bytesOf(await trip(blob)), ramp(LARGE)));
  await writeFile(path, 'shorter');
  const [changed, other] = await trip([Promise.resolve(blob), Promise.resolve(1)]);
  t.is(await changed.catch(({ name }) => name), 'NotReadableError');
  t.is(await other, 1);
});

test('sizes are not taken on trust', async (t) => {
  const attach = (size) => ({ attach: 0, value: [['buffer', size]] });
  const bytes = (at) => ({ bytes: 0, at, value: 'AAAA' });
  const root = (...payloads) => ({
    stream: 1,
    value: payloads.map((payload) => ({ part: 0, index: 0, ...payload })),
    $types: Object.fromEntries(payloads.map((_, index) => [`value.${index}`, 'streamBuffer'])),
  });
  t.deepEqual(await readLines([attach(3), bytes(0), root({})]), [new ArrayBuffer(3)]);
  for (const [lines, code] of [
    [[attach(4e9), bytes(0), root({})], 'BAD_PAYLOAD'],
    [[attach(2), bytes(0), root({})], 'BAD_DOCUMENT'],
    [[attach(6), bytes(3), bytes(0), root({})], 'BAD_DOCUMENT'],
    [[attach(-1), root({})], 'BAD_DOCUMENT'],
    [[attach(3), bytes(0), root({}, {})], 'BAD_PAYLOAD'],
    [[attach(3), bytes(0), root({ maxByteLength: 2 })], 'BAD_PAYLOAD'],
    [[attach(3), bytes(0), root({ maxByteLength: 4e9 })], 'LIMIT_EXCEEDED'],
  ]) {
    await t.throwsAsync(readLines(lines), { code });
  }
  const limited = readLines([attach(3)], undefined, { maxAttachedBytes: 2 });
  await t.throwsAsync(limited, { code: 'LIMIT_EXCEEDED', message: /maxAttachedBytes/ });
});

test("under socketio, only a view's own bytes are sent", async (t) => {
  const { buffer } = ramp(3 * LARGE);
  const views = [
    new Uint8Array(buffer, 5, 2),
    new Uint16Array(buffer, 8, LARGE / 2),
    Buffer.from(buffer, 3, LARGE),
  ];
  for (const codec of [createCodec(socketio), new Typeson().register(socketio)]) {
    for (const view of views) {
      const lines = await linesOf(view, codec);
      t.true(lines.join('').length < view.byteLength * 1.4 + 1000 && longest(lines) < 100_000);
      const back = await readLines(lines, codec);
      t.is(back.constructor, view.constructor);
      t.true(
        isSame(new Uint8Array(back.buffer), Buffer.from(buffer, view.byteOffset, view.byteLength)),
      );
    }
  }
});
