// The usual binary types, with replicator's two habits: a Buffer stays a Buffer, and an array of a
// class that the runtime lacks becomes a plain array.
import { spend } from '../core/limits.js';
import type { Spec, StateObject, TypeSpecSet } from '../core/spec.js';
import { getGlobal, isPlainObject, type Fields } from '../platform/objects.js';
import { isNodeBuffer } from '../platform/views.js';
import { arraybuffer } from '../types/arraybuffer.js';
import { MAX_RESERVED_BYTES } from '../types/binary/buffer-table.js';
import { dataview } from '../types/dataview.js';
import { check, fieldsOf, isCount } from '../core/payload.js';
import { TYPED_ARRAY_NAMES, viewSpec } from '../types/binary/view-spec.js';

interface FallbackState extends StateObject {
  /** For each plain array: the view that it stands for, whose buffer later views may share. */
  viewsBehind?: Map<unknown, ArrayBufferView>;
}

type BufferClass = { from(buffer: ArrayBufferLike, offset: number, length: number): Uint8Array };

/** Where there is no Float16Array, there is no `DataView#getFloat16` either. */
function toFloat16(bits: number): number {
  const sign = bits >> 15 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

function elementSizeOf(name: string): number {
  return Number(/\d+/.exec(name)![0]) / 8;
}

function toPlainArray(name: string, view: ArrayBufferView, state: FallbackState): unknown[] {
  const size = elementSizeOf(name);
  // Any number of views can share a few bytes, and each becomes an array of its own.
  spend(state, MAX_RESERVED_BYTES, (view.byteLength / size) * 8);
  const data = new DataView(view.buffer, view.byteOffset, view.byteLength);
  const getter = `get${name.replace(/(Clamped)?Array/, '')}` as 'getUint16';
  const array = Array.from({ length: data.byteLength / size }, (_, index) =>
    name === 'Float16Array'
      ? toFloat16(data.getUint16(index * size, true))
      : data[getter](index * size, true),
  );
  (state.viewsBehind ??= new Map()).set(array, view);
  return array;
}

/** Follows a payload's `source` to its buffer, though that view became a plain array. */
function withRealSource(payload: unknown, { viewsBehind }: FallbackState): unknown {
  const source = isPlainObject(payload) && viewsBehind?.get((payload as Fields).source);
  return source ? { ...(payload as Fields), source } : payload;
}

function derive(base: unknown, hooks: Spec = {}): Spec {
  const { test, replace, revive, matches, hints } = base as Required<Spec>;
  const read = hooks.revive ?? revive;
  return {
    test,
    matches,
    hints,
    replace: hooks.replace ?? replace,
    revive: (payload, state) => read(withRealSource(payload, state), state),
  };
}

function typedArraySpec(name: string): Spec {
  const base = viewSpec(name) as Required<Spec>;
  const readBytes = (dataview.dataview as Required<Spec>).revive;
  return derive(base, {
    replace(view: ArrayBufferView, state) {
      const payload = base.replace(view, state) as Fields;
      // Other readers ignore the field, and get a Uint8Array.
      if (isNodeBuffer(view)) payload.nodeBuffer = true;
      return payload;
    },
    revive(payload, state) {
      if (!getGlobal(name)) {
        const { length, ...fields } = fieldsOf(payload, 'the bytes and window of a view');
        check(isCount(length), 'a window inside its buffer');
        const window = { ...fields, byteLength: length * elementSizeOf(name), tracksLength: false };
        return toPlainArray(name, readBytes(window, state), state);
      }
      const view = base.revive(payload, state) as Uint8Array;
      if (name !== 'Uint8Array' || (payload as Fields).nodeBuffer !== true) return view;
      const NodeBuffer = getGlobal<BufferClass>('Buffer');
      return (
        NodeBuffer?.from(view.buffer, view.byteOffset, view.length) ??
        toPlainArray(name, view, state)
      );
    },
  });
}

export function binaryTypes(): TypeSpecSet {
  return {
    arraybuffer: derive(arraybuffer.arraybuffer),
    dataview: derive(dataview.dataview),
    ...Object.fromEntries(
      TYPED_ARRAY_NAMES.map((name) => [name.toLowerCase(), typedArraySpec(name)]),
    ),
  };
}
