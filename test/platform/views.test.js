import test from 'ava';
import { clone, parse, stringify } from '../../index.ts';
import { structuredClone as shim } from '../../clone/index.ts';
import { tracksLength } from '../../platform/views.ts';
import { documentOf } from '../support/web/documents.js';

const trip = (value) => parse(stringify(value));
const transferred = (view) => shim(view, { transfer: [view.buffer] });
const bytesOf = (buffer) => [...new Uint8Array(buffer)];

function filled(BufferClass, length, maxByteLength) {
  const buffer = new BufferClass(length, { maxByteLength });
  new Uint8Array(buffer).forEach((_, at, bytes) => (bytes[at] = at + 1));
  return buffer;
}

test('tells a tracking view from a fixed one, and leaves it and its buffer as they were', (t) => {
  const guards = [(view) => view, Object.preventExtensions];
  for (const View of [Uint8Array, Int32Array, Float64Array, DataView]) {
    const size = View.BYTES_PER_ELEMENT ?? 1;
    for (const maxByteLength of [16, 17, 32]) {
      for (const guard of View === DataView ? guards : guards.slice(0, 1)) {
        const buffer = filled(ArrayBuffer, 16, maxByteLength);
        const views = [new View(buffer, 8), new View(buffer, 8, 8 / size), new View(buffer, 0, 1)];
        t.deepEqual(views.map(guard).map(tracksLength), [true, false, false]);
        t.deepEqual(bytesOf(buffer), bytesOf(filled(ArrayBuffer, 16, 16)));
        t.false(Object.hasOwn(views[0], 'constructor'));
      }
    }
  }
});

test('a typed array with a constructor of its own is probed without a change to that', (t) => {
  const buffer = filled(ArrayBuffer, 8, 8);
  const views = [new Int32Array(buffer), new Int32Array(buffer, 0, 2)];
  for (const view of views) view.constructor = 'mine';
  t.deepEqual(views.map(tracksLength), [true, false]);
  t.is(views[0].constructor, 'mine');
  t.deepEqual(bytesOf(buffer), [1, 2, 3, 4, 5, 6, 7, 8]);
});

test("the probe runs none of the user's code", (t) => {
  let calls = 0;
  class Watched extends ArrayBuffer {
    resize(length) {
      calls++;
      super.resize(length);
    }
  }
  class Counted extends Uint8Array {
    static get [Symbol.species]() {
      calls++;
      return Uint8Array;
    }
  }
  const buffer = new Watched(4, { maxByteLength: 8 });
  t.true(tracksLength(new Counted(buffer)) && tracksLength(new DataView(buffer)));
  t.is(calls, 0);
});

test('a view of growable shared memory stays fixed, or tracking', (t) => {
  for (const copyOf of [trip, clone, shim]) {
    for (const length of [8, 10]) {
      const fixed = copyOf(new Int32Array(filled(SharedArrayBuffer, length, 20), 0, 2));
      fixed.buffer.grow(20);
      t.deepEqual([...fixed], [0x04030201, 0x08070605]);
    }
    const tracking = copyOf(new Int32Array(filled(SharedArrayBuffer, 8, 20)));
    tracking.buffer.grow(20);
    t.is(tracking.length, 5);
  }
});

test('a view that a release took for tracking opens, on shared memory of an odd length', (t) => {
  const payload = {
    ...{ maxByteLength: 20, resizable: true, shared: true, encoded: 'AQAAAAIAAAAAAA==' },
    ...{ byteOffset: 0, length: 2, tracksLength: true },
  };
  t.deepEqual([...parse(documentOf('int32array', payload)).v], [1, 2]);
});

test('a tracking view is copied after its buffer got a length of no whole elements', (t) => {
  for (const copyOf of [trip, clone, shim, transferred]) {
    for (const [View, offset] of [
      [Int32Array, 0],
      [Float64Array, 8],
    ]) {
      const view = new View(filled(ArrayBuffer, 16, 32), offset);
      view.buffer.resize(10);
      const copy = copyOf(view);
      t.deepEqual(bytesOf(copy.buffer), [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
      copy.buffer.resize(32);
      t.is(copy.byteLength, 32 - offset);
    }
  }
});
