import test from 'ava';
import { createCodec, cryptokey, everyday } from '../../index.ts';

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
