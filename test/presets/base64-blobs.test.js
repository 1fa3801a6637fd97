import test from 'ava';
import * as registry from 'typeson-registry';
import {
  base64Blobs,
  parse,
  standard,
  structuredCloning,
  structuredCloningForStorage,
  structuredCloningThrowing,
  Typeson,
} from '../../index.ts';

const BYTES = Uint8Array.from({ length: 256 }, (_, index) => index);
const typeson = new Typeson().register([standard, base64Blobs]);

const sample = () => ({
  blob: new Blob([BYTES], { type: 'a/b' }),
  file: new File([BYTES], 'é.bin', { lastModified: 5 }),
  empty: new Blob(),
});

test('Blobs and Files are written as base64, without a NUL', async (t) => {
  const text = await typeson.stringifyAsync(sample());
  t.false(text.includes('\\u0000'));
  t.like(JSON.parse(text), {
    blob: { type: 'a/b', base64: Buffer.from(BYTES).toString('base64') },
    $types: { blob: 'base64Blob', file: 'base64File' },
  });
  t.throws(() => typeson.stringifySync(sample()), { code: 'ASYNC_REQUIRED' });
});

test('the presets read both spellings, and write the older one', async (t) => {
  const presets = [
    standard,
    structuredCloning,
    structuredCloningThrowing,
    structuredCloningForStorage,
  ];
  const readers = presets.map((preset) => new Typeson().register(preset));
  for (const reader of readers) t.notRegex(await reader.stringifyAsync(sample()), /base64/);
  for (const writer of [typeson, readers[0]]) {
    const text = await writer.stringifyAsync(sample());
    for (const { blob, file, empty } of [typeson, ...readers].map((reader) =>
      reader.parseSync(text),
    )) {
      for (const each of [blob, file]) t.deepEqual(new Uint8Array(await each.arrayBuffer()), BYTES);
      t.true(file instanceof File && !(blob instanceof File));
      t.deepEqual([blob.type, file.name, file.lastModified, empty.size], ['a/b', 'é.bin', 5, 0]);
    }
  }
});

test("a File's time may be infinite or a fraction", async (t) => {
  const bare = new Typeson().register(base64Blobs);
  for (const lastModified of [Infinity, 1.5]) {
    const text = await bare.stringifyAsync(new File([], 'a', { lastModified }));
    t.is(parse(text).lastModified, lastModified);
  }
});

test('typeson refuses them by name', async (t) => {
  const theirs = new registry.Typeson().register(registry.structuredCloning);
  const text = await typeson.stringifyAsync({ blob: new Blob(['a']) });
  t.throws(() => theirs.parse(text), { message: /Unregistered type: base64Blob/ });
});

test('a damaged payload is refused', (t) => {
  for (const [name, a] of [
    ['base64Blob', null],
    ['base64Blob', { type: '', base64: 'A' }],
    ['base64Blob', { type: '', base64: 'A A=' }],
    ['base64Blob', { base64: 'AA==' }],
    ['base64File', { type: '', base64: 'AA==' }],
  ]) {
    const error = t.throws(() => parse(JSON.stringify({ a, $types: { a: name } })));
    t.like(error, { code: 'BAD_PAYLOAD', path: 'a' });
  }
});
