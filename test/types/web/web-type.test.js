import test from 'ava';
import * as typekeep from '../../../index.ts';
import { ImageData } from '../../../polyfills/index.ts';
import { fails } from '../../support/failures.js';
import { theirs } from '../../support/reference.js';
import { documentOf } from '../../support/web/documents.js';
import { replaceGlobals } from '../../support/web/globals.js';

const { parse, parseAsync, stringify, stringifyAsync, Typeson } = typekeep;

const pixel = { array: [1, 2, 3, 4], width: 1, height: 1 };

test('each web export has the type names of typeson-registry', (t) => {
  const names = `audiodata blob cryptokey domexception dommatrix dompoint domquad domrect
    encodedaudiochunk encodedvideochunk file filelist gpucompilationinfo gpucompilationmessage
    gpupipelineerror idbkeyrange imagebitmap imagedata quotaexceedederror videoframe
    webtransporterror`.split(/\s+/);
  for (const name of names) {
    // It leaves out the types whose class the runtime lacks.
    for (const type of [name, ...Object.keys(theirs[name])]) t.truthy(typekeep[name][type], type);
  }
});

test.serial('a type that the runtime lacks is named, with its polyfill', (t) => {
  const lacking = {
    ImageData: documentOf('imagedata', pixel),
    DOMRectReadOnly: documentOf('domrectreadonly', { x: 0, y: 0, width: 0, height: 0 }),
    QuotaExceededError: documentOf('quotaexceedederror', { message: '' }),
    IDBKeyRange: documentOf('idbkeyrange', { lower: 1, lowerOpen: false, upperOpen: true }),
    EncodedAudioChunk: documentOf(
      'encodedaudiochunk',
      { type: 'key', timestamp: 0, data: '' },
      { data: 'arraybuffer' },
    ),
  };
  for (const [name, text] of Object.entries(lacking)) {
    replaceGlobals(t, { [name]: undefined });
    fails(t, () => parse(text), 'MISSING_GLOBAL', 'v', RegExp(`${name}.*typekeep/polyfills`));
  }
});

test.serial('reads the ImageData of the oldest releases', (t) => {
  replaceGlobals(t, { ImageData });
  for (const text of [
    documentOf('ImageData', { ...pixel, array: { ...pixel.array } }),
    documentOf('ImageData', { ...pixel, array: 'AQIDBA==' }, { array: 'Uint8ClampedArray' }),
    documentOf('imagedata', pixel, { array: 'arrayNonindexKeys' }),
  ]) {
    t.deepEqual(parse(text).v.data, Uint8ClampedArray.of(1, 2, 3, 4));
  }
});

test.serial(
  'an ImageData of an older runtime passes on its colour space, and refuses floats',
  (t) => {
    class OldImageData {
      [Symbol.toStringTag] = 'ImageData';
      constructor(data, width, height) {
        Object.assign(this, { data: Uint8ClampedArray.from(data), width, height });
      }
    }
    replaceGlobals(t, { ImageData: OldImageData, Float16Array: Float32Array });
    const wide = { ...pixel, pixelFormat: 'rgba-unorm8', colorSpace: 'display-p3' };
    t.is(stringify(parse(documentOf('imagedata', wide))), documentOf('imagedata', wide));
    const floats = documentOf('imagedata', { ...pixel, pixelFormat: 'rgba-float16' });
    fails(t, () => parse(floats), 'MISSING_GLOBAL', 'v', /float16/);
  },
);

test('a DOMException keeps its stack, its cause and, but for the cloning presets, its fields', (t) => {
  const exception = Object.assign(new DOMException('m', 'AbortError'), { request: 7n });
  Object.defineProperty(exception, 'cause', { value: [exception] });
  const cloning = new Typeson().register(typekeep.structuredCloning);
  for (const [{ parse, stringify }, request] of [
    [typekeep, 7n],
    [{ parse: (text) => cloning.parse(text), stringify: (value) => cloning.stringify(value) }],
  ]) {
    const copy = parse(stringify(exception));
    t.true(copy instanceof DOMException);
    t.deepEqual([copy.code, copy.stack, copy.request], [20, exception.stack, request]);
    t.is(copy.cause[0], copy);
  }
  t.is(parse(documentOf('domexception', { name: 'A', message: '' })).v.stack, undefined);
});

test('a key needs the Async methods, and then works', async (t) => {
  const algorithm = { name: 'AES-GCM', length: 128, iv: new Uint8Array(12) };
  const key = await crypto.subtle.generateKey(algorithm, true, ['encrypt', 'decrypt']);
  const secret = await crypto.subtle.encrypt(algorithm, key, Uint8Array.of(7));
  const text = await stringifyAsync(new Map([['key', key]]));
  const copy = (await parseAsync(text)).get('key');
  t.deepEqual(
    new Uint8Array(await crypto.subtle.decrypt(algorithm, copy, secret)),
    Uint8Array.of(7),
  );
  fails(t, () => stringify({ key }), 'ASYNC_REQUIRED', 'key', /stringifyAsync/);
  fails(t, () => parse(text), 'ASYNC_REQUIRED', '0.1', /parseAsync/);
});

test('even the lenient preset refuses a key that cannot be exported, on either engine', async (t) => {
  const key = await crypto.subtle.generateKey({ name: 'HMAC', hash: 'SHA-256' }, false, ['sign']);
  for (const Engine of [Typeson, theirs.Typeson]) {
    const typeson = new Engine().register(typekeep.structuredCloning);
    t.throws(() => typeson.stringify({ key }), { message: /cannot be exported/ });
    await t.throwsAsync(async () => typeson.stringifyAsync({ key }), {
      message: /cannot be exported/,
    });
  }
});

test('shader messages are read where there is no WebGPU', (t) => {
  const message = { length: 1, lineNum: 1, linePos: 7, message: 'm', offset: 6, type: 'error' };
  const inner = { 'messages.0': 'gpucompilationmessage' };
  const text = documentOf('gpucompilationinfo', { messages: [message] }, inner);
  t.like(parse(text).v.messages[0], message);
  t.is(stringify(parse(text)), text);
});
