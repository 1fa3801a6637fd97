import type { TypeSpecSet } from '../../core/spec.js';
import { getGlobal, type Fields } from '../../platform/objects.js';
import { isNodeBuffer } from '../../platform/views.js';
import { readView, viewSpec, writeView } from './view-spec.js';

/**
 * Takes the place of `uint8array`, and brings a Node `Buffer` back as one where the runtime has
 * that class. Other readers ignore the mark, and get a Uint8Array.
 */
export const nodeBuffers: TypeSpecSet = {
  uint8array: viewSpec(
    'Uint8Array',
    (view, lengthField, state) => {
      const payload = writeView(view, lengthField, state);
      if (isNodeBuffer(view)) payload.nodeBuffer = true;
      return payload;
    },
    (name, payload, lengthField, state) => {
      const view = readView(name, payload, lengthField, state);
      if ((payload as Fields).nodeBuffer !== true) return view;
      const NodeBuffer = getGlobal<{ isBuffer?: unknown; prototype: object }>('Buffer');
      // `Buffer.from` would stop a view from following the length of its buffer.
      return NodeBuffer?.isBuffer ? Object.setPrototypeOf(view, NodeBuffer.prototype) : view;
    },
  ),
};
