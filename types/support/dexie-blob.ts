import type { ReviverObject } from '../../core/spec.js';
import { base64ByteLength, decodeBase64Into } from '../../platform/base64.js';
import { check, fieldsOf, requireGlobal } from './payload.js';

const EXPECTED = 'the type and base64 bytes of a Blob';

/** Reads the `blob2` of dexie-export-import. */
export const dexieBlob: ReviverObject = {
  revive(payload) {
    const { type, data } = fieldsOf(payload, EXPECTED);
    check(typeof type === 'string' && typeof data === 'string' && data.length % 4 === 0, EXPECTED);
    const bytes = new Uint8Array(base64ByteLength(data));
    check(decodeBase64Into(bytes, data), EXPECTED);
    return new (requireGlobal<typeof Blob>('Blob'))([bytes], { type });
  },
};
