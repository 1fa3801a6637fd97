import { defineBuiltin } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isArrayBuffer, isSharedArrayBuffer } from '../platform/brands.js';
import type { Fields } from '../platform/objects.js';
import { BYTES_HINTS } from './binary/hints.js';
import { readBuffer, writeBuffer } from './binary/buffer-table.js';
import { fieldsOf } from '../core/payload.js';

/** Keeps ArrayBuffers as base64, resizable ones too. Of a SharedArrayBuffer it keeps a copy. */
export const arraybuffer: TypeSpecSet = {
  arraybuffer: defineBuiltin<ArrayBufferLike, Fields | string>({
    matches: ['ArrayBuffer', 'SharedArrayBuffer'],
    test: (value) => isArrayBuffer(value) || isSharedArrayBuffer(value),
    ...BYTES_HINTS,
    base64Field: 's',
    replace: (buffer, state) => writeBuffer(buffer, buffer, 's', state),
    revive(payload, state) {
      // Older releases wrote the base64 alone.
      const fields = typeof payload === 'string' ? { s: payload } : payload;
      return readBuffer(fieldsOf(fields, 'the bytes of a buffer'), 's', state);
    },
  }),
};

export default arraybuffer;
