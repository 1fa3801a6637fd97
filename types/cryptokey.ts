import { badPayload, valueError } from '../core/errors.js';
import type { TypeSpecSet } from '../core/spec.js';
import { getGlobal, isPlainObject, type Fields } from '../platform/objects.js';
import { asyncReadRequired, asyncWriteRequired, later } from './support/async-hooks.js';
import { check, fieldsOf } from './support/payload.js';
import { webType } from './support/web-type.js';

const EXPECTED = 'a JSON Web Key with its algorithm and usages';

/** More than the usages that there are. */
const MOST_USAGES = 32;

function requireSubtle(): SubtleCrypto {
  const subtle = getGlobal<Crypto>('crypto')?.subtle;
  if (subtle) return subtle;
  throw valueError(
    'MISSING_GLOBAL',
    'This runtime has no crypto.subtle for a CryptoKey. Use a secure context, or polyfill ' +
      '`crypto` with `webcrypto` from node:crypto.',
  );
}

function refuseSealed(key: CryptoKey): void {
  if (key.extractable) return;
  throw valueError(
    'UNSUPPORTED_VALUE',
    'The CryptoKey cannot be exported. Create it as extractable, or keep it in IndexedDB.',
  );
}

async function exportKey(key: CryptoKey): Promise<Fields> {
  refuseSealed(key);
  const jwk = await requireSubtle().exportKey('jwk', key);
  return { jwk, algorithm: { ...key.algorithm }, usages: [...key.usages] };
}

function isShortList(value: unknown): boolean {
  return Array.isArray(value) && value.length <= MOST_USAGES;
}

function keyFieldsOf(payload: unknown): Fields {
  const fields = fieldsOf(payload, EXPECTED);
  const { key_ops: operations = [], oth: primes = [] } = fieldsOf(fields.jwk, EXPECTED);
  check(isPlainObject(fields.algorithm), EXPECTED);
  check([fields.usages, operations, primes].every(isShortList), EXPECTED);
  return fields;
}

async function importKey(payload: unknown): Promise<CryptoKey> {
  const { jwk, algorithm, usages } = keyFieldsOf(payload);
  const subtle = requireSubtle();
  try {
    return await subtle.importKey(
      'jwk',
      jwk as JsonWebKey,
      algorithm as Algorithm,
      true,
      usages as KeyUsage[],
    );
  } catch (cause) {
    if ((cause as Error).name !== 'NotSupportedError') throw badPayload(EXPECTED, cause);
    throw valueError('MISSING_GLOBAL', 'This runtime lacks the algorithm of the CryptoKey.', cause);
  }
}

/**
 * Keeps extractable CryptoKeys, and refuses others. It needs `Async` methods both ways. The
 * document holds the key in the clear.
 */
export const cryptokey: TypeSpecSet = {
  cryptokey: webType<CryptoKey>('CryptoKey', ['algorithm', 'usages'], {
    // Without a `replace`, typeson's engine would write a reference to nothing.
    replace(key) {
      refuseSealed(key);
      throw asyncWriteRequired('cryptokey');
    },
    replaceAsync: (key) => later(() => exportKey(key)),
    revive(payload) {
      keyFieldsOf(payload);
      throw asyncReadRequired('cryptokey');
    },
    reviveAsync: (payload) => later(() => importKey(payload)),
  }),
};

export default cryptokey;
