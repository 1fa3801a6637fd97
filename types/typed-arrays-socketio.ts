import { defineType } from '../core/define-type.js';
import type { Spec, TypeSpecSet } from '../core/spec.js';
import { isArrayBuffer, typedArrayName } from '../platform/brands.js';
import { check, construct, requireGlobal } from './support/payload.js';
import { TYPED_ARRAY_NAMES, type ViewClass } from './support/view-spec.js';

function copyBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): ArrayBuffer {
  return new Uint8Array(buffer, byteOffset, byteLength).slice().buffer;
}

function binarySpec(name: string): Spec {
  return defineType<ArrayBufferView, unknown>({
    matches: [name],
    test: (value): value is ArrayBufferView => typedArrayName(value) === name,
    replace: copyBytes,
    revive(payload) {
      // Node hands over a Buffer, at any offset in its pool.
      const buffer = ArrayBuffer.isView(payload) ? copyBytes(payload) : payload;
      check(isArrayBuffer(buffer), 'binary data');
      const View = requireGlobal<ViewClass>(name);
      return construct('whole elements', () => new View(buffer));
    },
  });
}

/** Keeps typed arrays as bare ArrayBuffers, for a channel that carries those, as socket.io does. */
export const typedArraysSocketio: TypeSpecSet = Object.fromEntries(
  TYPED_ARRAY_NAMES.map((name) => [name.toLowerCase(), binarySpec(name)]),
);

export default typedArraysSocketio;
