import { asyncReadRequired, asyncWriteRequired, badPayload, valueError } from '../core/errors.js';
import type { StateObject, TypeSpecSet } from '../core/spec.js';
import { getGlobal, isPlainObject, type Fields } from '../platform/objects.js';
import { later } from './web/async-hooks.js';
import { check, checkPrimitives, checkUnshared, fieldsOf } from '../core/payload.js';
import { webType } from './web/web-type.js';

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

function shortList(value: unknown): unknown[] {
  check(Array.isArray(value) && value.length <= MOST_USAGES, EXPECTED);
  return [...value];
}

function keyFieldsOf(payload: unknown, state: StateObject): Fields {
  const fields = fieldsOf(payload, EXPECTED);
  const { key_ops: operations = [], oth: primes = [], ...members } = fieldsOf(fields.jwk, EXPECTED);
  checkUnshared(fields.jwk, state);
  const { name, namedCurve, length, hash } = fieldsOf(fields.algorithm, EXPECTED);
  checkPrimitives(Object.values(members), EXPECTED);
  checkPrimitives([...shortList(fields.usages), ...shortList(operations)], EXPECTED);
  const hashName = isPlainObject(hash) ? (hash as Fields).name : hash;
  checkPrimitives([name, namedCurve, length, hashName], EXPECTED);
  for (const prime of shortList(primes)) {
    const { r, d, t } = fieldsOf(prime, EXPECTED);
    checkPrimitives([r, d, t], EXPECTED);
  }
  return fields;
}

async function importKey(payload: unknown, state: StateObject): Promise<CryptoKey> {
  const { jwk, algorithm, usages } = keyFieldsOf(payload, state);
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
    revive(payload, state) {
      keyFieldsOf(payload, state);
      throw asyncReadRequired('cryptokey');
    },
    reviveAsync: (payload, state) => later(() => importKey(payload, state)),
  }),
};

export default cryptokey;
