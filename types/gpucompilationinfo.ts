import type { TypeSpecSet } from '../core/spec.js';
import { imitate } from './web/imitations.js';
import { check, checkUnshared, fieldsOf } from '../core/payload.js';
import { implementsInterface, webType } from './web/web-type.js';

const EXPECTED = 'a list of GPUCompilationMessages';

/** Keeps GPUCompilationInfo, as an imitation. Its messages need `gpucompilationmessage`. */
export const gpucompilationinfo: TypeSpecSet = {
  gpucompilationinfo: webType<{ messages: unknown[] }>('GPUCompilationInfo', ['messages'], {
    replace: ({ messages }) => ({ messages: [...messages] }),
    revive(payload, state) {
      const { messages } = fieldsOf(payload, EXPECTED);
      check(Array.isArray(messages), EXPECTED);
      checkUnshared(messages, state);
      for (const message of messages) {
        check(implementsInterface(message, 'GPUCompilationMessage', ['message']), EXPECTED);
      }
      return imitate('GPUCompilationInfo', { messages: Object.freeze([...messages]) });
    },
  }),
};

export default gpucompilationinfo;
