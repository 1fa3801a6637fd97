import type { TypeSpecSet } from '../core/spec.js';
import type { Fields } from '../platform/objects.js';
import { imitate } from './web/imitations.js';
import { check, fieldsOf, isCount } from '../core/payload.js';
import { pick, webType } from './web/web-type.js';

const KEYS = ['length', 'lineNum', 'linePos', 'message', 'offset', 'type'];
const EXPECTED = 'the text and place of a GPUCompilationMessage';

/** Keeps GPUCompilationMessages. No runtime lets one be made, so it gives an imitation. */
export const gpucompilationmessage: TypeSpecSet = {
  gpucompilationmessage: webType<Fields>('GPUCompilationMessage', KEYS, {
    replace: (message) => pick(message, KEYS),
    revive(payload) {
      const attributes = pick(fieldsOf(payload, EXPECTED), KEYS);
      const { message, type, ...place } = attributes;
      check(typeof message === 'string' && Object.values(place).every(isCount), EXPECTED);
      check(type === 'error' || type === 'warning' || type === 'info', EXPECTED);
      return imitate('GPUCompilationMessage', attributes);
    },
  }),
};

export default gpucompilationmessage;
