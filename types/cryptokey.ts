import { asyncReadRequired, asyncWriteRequired, badPayload, valueError } from '../core/errors.js';
import type { StateObject, TypeSpecSet } from '../core/spec.js';
import { optionsOf } from '../core/state.js';
import { getGlobal, isPlainObject, type Fields } from '../platform/objects.js';
import { charge, stringsOf } from './shared/cost.js';
import { withAttributes } from './web/imitations.js';
import { later } from './web/async-hooks.js';
import { check, checkPrimitives, checkUnshared, fieldsOf, isCount } from '../core/payload.js';
import { webType } from './web/web-type.js';

const EXPECTED = 'a JSON Web Key with its algorithm and usages';

/** More than the usages that there are. */
const MAX_USAGES = 32;

/**
 * Importing a key checks its point on the curve. On Node 20 that takes about 0.7 and 0.9 ms for these
 * public keys, and 2.3 and 4.4 ms for the private ones. The text of any other key pays for it.
 */
const CURVE_COSTS = new Map<unknown, [publicKey: number, privateKey: number]>([
  ['P-384', [70_000, 230_000]],
  ['P-521', [90_000, 440_000]],
]);
/** About the length of a payload without its JSON Web Key. */
const FRAME_LENGTH = 80;

function chargeKey(jwk: Fields, state: StateObject): void {
  const costs = CURVE_COSTS.get(jwk.crv);
  if (costs) charge(state, costs[jwk.d ? 1 : 0], stringsOf(jwk).length + FRAME_LENGTH);
}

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

async function exportKey(key: CryptoKey, state: StateObject): Promise<Fields> {
  refuseSealed(key);
  const jwk = await requireSubtle().exportKey('jwk', key);
  chargeKey(jwk as Fields, state);
  const algorithm: Fields = { ...key.algorithm };
  // The JSON Web Key holds it too, and these bytes would need a type of their own.
  delete algorithm.publicExponent;
  return { jwk, algorithm, usages: [...key.usages] };
}

function shortList(value: unknown): unknown[] {
  check(Array.isArray(value) && value.length <= MAX_USAGES, EXPECTED);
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
  chargeKey(members, state);
  return fields;
}

async function importKey({ jwk, algorithm, usages }: Fields): Promise<CryptoKey> {
  const subtle = requireSubtle();
  const { name, hash, length } = algorithm as HmacKeyAlgorithm;
  const importAs = (settings: unknown): Promise<CryptoKey> =>
    subtle.importKey('jwk', jwk as JsonWebKey, settings as Algorithm, true, usages as KeyUsage[]);
  try {
    if (name !== 'HMAC' || !isCount(length) || length % 8 === 0) return await importAs(algorithm);
    // Runtimes refuse a length that is not whole bytes, or round it up or down. The bytes alone
    // decide what the key signs.
    const key = await importAs(algorithm).catch(() => importAs({ name, hash }));
    const given = key.algorithm as HmacKeyAlgorithm;
    check(Math.abs(given.length - length) < 8, EXPECTED);
    return given.length === length ? key : withAttributes(key, { algorithm: { ...given, length } });
  } catch (cause) {
    // Chromium has no AES keys of 192 bits, and says so with an OperationError.
    const failure = (cause as Error).name;
    const isLacking =
      failure === 'NotSupportedError' || (failure === 'OperationError' && length === 192);
    if (!isLacking) throw badPayload(EXPECTED, cause);
    throw valueError('MISSING_GLOBAL', 'This runtime lacks the algorithm of the CryptoKey.', cause);
  }
}

/**
 * Keeps extractable CryptoKeys, and refuses others. It needs `Async` methods both ways; a
 * `Typeson`'s `parse` gives a promise in the key's place. The document holds the key in the clear.
 */
export const cryptokey: TypeSpecSet = {
  cryptokey: webType<CryptoKey>('CryptoKey', ['algorithm', 'usages'], {
    // Without a `replace`, typeson's engine would write a reference to nothing.
    replace(key) {
      refuseSealed(key);
      throw asyncWriteRequired('cryptokey');
    },
    replaceAsync: (key, state) => later(() => exportKey(key, state)),
    revive(payload, state: StateObject & { allowsPromises?: boolean }) {
      const fields = keyFieldsOf(payload, state);
      // typeson's engine gives no options.
      if (optionsOf(state) && !state.allowsPromises) throw asyncReadRequired('cryptokey');
      // As in typeson, `parse` and `revive` leave a promise in the place of the key.
      const key = importKey(fields);
      // A damaged key that nobody waits for must not end the process.
      key.catch(() => {});
      return key as never;
    },
    reviveAsync: (payload, state) => later(() => importKey(keyFieldsOf(payload, state))),
  }),
};

export default cryptokey;
