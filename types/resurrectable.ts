import { defineType } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isObject } from '../platform/objects.js';
import { LiveValues } from './language/live-values.js';

const originals = new LiveValues<unknown>();

/**
 * Writes an id for any instance, function or symbol, and gives the very same value back. That
 * works in the writer's process or page alone, which keeps the value alive for good.
 */
export const resurrectable: TypeSpecSet = {
  resurrectable: defineType<unknown, string>({
    matches: ['object', 'function', 'symbol'],
    test: (value): value is unknown =>
      isObject(value) ? !Array.isArray(value) : ['function', 'symbol'].includes(typeof value),
    replace: (value) => originals.idOf(value),
    revive: (id) => originals.get(id),
  }),
};

export default resurrectable;
