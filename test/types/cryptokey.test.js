import test from 'ava';
import {
  createCodec,
  cryptokey,
  everyday,
  parse,
  parseAsync,
  stringifyAsync,
  Typeson,
} from '../../index.ts';
import { fails } from '../support/failures.js';
import { theirs } from '../support/reference.js';
import { documentOf } from '../support/web/documents.js';
import { replaceGlobals } from '../support/web/globals.js';

test('an RSA key needs no type for bytes', async (t) => {
  const algorithm = {
    ...{ name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' },
    ...{ modulusLength: 1024, publicExponent: Uint8Array.of(1, 0, 1) },
  };
  const pair = await crypto.subtle.generateKey(algorithm, true, ['sign', 'verify']);
  for (const types of [[everyday, cryptokey], cryptokey]) {
    const codec = createCodec(types);
    const copy = await codec.parseAsync(await codec.stringifyAsync(pair));
    t.deepEqual(copy.privateKey.algorithm, pair.privateKey.algorithm);
    const data = Uint8Array.of(1);
    const signature = await crypto.subtle.sign(algorithm, copy.privateKey, data);
    t.true(await crypto.subtle.verify(algorithm, pair.publicKey, signature, data));
  }
});

test('keys that are quick to import are not limited', async (t) => {
  const codec = createCodec(cryptokey, { maxBuildCost: 0 });
  const keys = await Promise.all([
    crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, true, ['sign', 'verify']),
    crypto.subtle.generateKey({ name: 'Ed25519' }, true, ['sign', 'verify']),
  ]);
  const copies = await codec.parseAsync(await codec.stringifyAsync(keys));
  t.deepEqual(
    copies.map(({ privateKey }) => privateKey.algorithm),
    keys.map(({ privateKey }) => privateKey.algorithm),
  );
});

const hmacDocument = (bytes, length) =>
  documentOf('cryptokey', {
    jwk: { kty: 'oct', k: Buffer.alloc(bytes, 0xf0).toString('base64url') },
    algorithm: { name: 'HMAC', hash: { name: 'SHA-256' }, length },
    usages: ['sign'],
  });

test('an HMAC key keeps a length that is not whole bytes', async (t) => {
  // Firefox makes 12 bytes for 100 bits, and Chromium 13.
  for (const bytes of [12, 13]) {
    const key = await parseAsync(
      await stringifyAsync((await parseAsync(hmacDocument(bytes, 100))).v),
    );
    t.is(key.algorithm.length, 100);
    t.deepEqual(Buffer.from(await crypto.subtle.exportKey('raw', key)), Buffer.alloc(bytes, 0xf0));
  }
  await t.throwsAsync(parseAsync(hmacDocument(20, 100)), { code: 'BAD_PAYLOAD' });
});

const leavesPromiseOfKey = test.macro(async (t, Engine) => {
  const typeson = new Engine().register(cryptokey);
  t.is((await typeson.parse(hmacDocument(16, 128)).v).algorithm.length, 128);
  // Ava fails on a rejection that nothing handles.
  typeson.parse(hmacDocument(20, 100));
  await t.throwsAsync(typeson.parse(hmacDocument(20, 100)).v, { code: 'BAD_PAYLOAD' });
});

test("a Typeson's parse leaves a promise for a key", leavesPromiseOfKey, Typeson);

test("on typeson's engine, parse leaves a promise for a key", leavesPromiseOfKey, theirs.Typeson);

test('the methods that give no promises refuse a key', (t) => {
  const text = hmacDocument(16, 128);
  fails(t, () => new Typeson().register(cryptokey).parseSync(text), 'ASYNC_REQUIRED', 'v');
  fails(t, () => createCodec(cryptokey).parse(text), 'ASYNC_REQUIRED', 'v');
  fails(t, () => parse(text), 'ASYNC_REQUIRED', 'v');
});

test.serial('a runtime without crypto.subtle is told what it lacks', async (t) => {
  replaceGlobals(t, { crypto: {} });
  await t.throwsAsync(parseAsync(hmacDocument(16, 128)), {
    code: 'MISSING_GLOBAL',
    message: /no crypto.subtle/,
  });
});

test('the further primes of a key must be records of primitives', async (t) => {
  const withPrimes = (oth) => {
    const document = JSON.parse(hmacDocument(16, 128));
    document.v.jwk.oth = oth;
    return parseAsync(JSON.stringify(document));
  };
  t.is((await withPrimes([{ r: 'AQ', d: 'AQ', t: 'AQ' }])).v.type, 'secret');
  for (const oth of [['AQ'], [{ r: ['AQ'] }]]) {
    await t.throwsAsync(withPrimes(oth), { code: 'BAD_PAYLOAD' });
  }
});
