import test from 'ava';
import { builtin, Typeson } from '../../index.ts';
import { difference } from '../support/difference.js';
import { fails } from '../support/failures.js';
import { roundTrip } from '../support/trips.js';

const typeson = new Typeson().register(builtin);

test('a view tracks the length of its buffer if it did before', (t) => {
  for (const size of [4, 5, 8]) {
    const buffer = new ArrayBuffer(4, { maxByteLength: 8 });
    const views = [new Uint16Array(buffer), new DataView(buffer, 1), new Uint8Array(buffer, 0, 4)];
    buffer.resize(size);
    views.push(new Uint8Array(buffer, 0, size).fill(9));
    const copies = roundTrip(views);
    t.deepEqual([...new Uint8Array(buffer)], Array(size).fill(9));
    t.is(difference(copies, views), undefined);
    for (const resized of [buffer, copies[0].buffer]) resized.resize(size === 8 ? 6 : 8);
    t.deepEqual(
      copies.map((view) => view.byteLength),
      views.map((view) => view.byteLength),
    );
  }
});

test('detached buffers and views out of bounds are refused', (t) => {
  const view = new Uint8Array(2);
  structuredClone(view.buffer, { transfer: [view.buffer] });
  const shrunk = new DataView(new ArrayBuffer(4, { maxByteLength: 4 }), 2, 2);
  shrunk.buffer.resize(1);
  for (const a of [view, view.buffer, shrunk])
    fails(t, () => typeson.stringify({ a }), 'UNSUPPORTED_VALUE', 'a');
});

test('shared memory is copied', (t) => {
  const view = new Int32Array(new SharedArrayBuffer(8)).fill(7);
  t.is(difference(roundTrip([view, view.buffer]), [view, view.buffer]), undefined);
});
