// What each writer left out of its documents, and so what is right to read. It runs in every runtime.
import { samples } from './samples.js';

const ERROR_SAMPLES = [
  'an error',
  'errors of each class',
  'errors, as postmessage has them',
  'an empty key that holds an error',
];

function withoutStacks(value) {
  for (const error of Object.values(value)) delete error.stack;
  return value;
}

const stackless = (names) =>
  Object.fromEntries(names.map((name) => [name, () => withoutStacks(samples[name].make())]));

/** The bitmap, in the corner of the blank canvas that was written in its place. */
async function onDefaultCanvas() {
  const canvas = new OffscreenCanvas(300, 150);
  canvas.getContext('2d').drawImage(await samples['an ImageBitmap'].make(), 0, 0);
  return canvas.transferToImageBitmap();
}

const boxedFalse = { 'a boxed false': () => ({ a: Object(true) }) };
const boxedNumbers = { 'a boxed infinity and negative zero': () => [NaN, 0].map(Object) };
const bitmapSize = { 'an ImageBitmap': onDefaultCanvas };
const early = { ...stackless(ERROR_SAMPLES), ...boxedFalse, ...bitmapSize };

/** By writer and sample: the value that the document holds, or the code of its refusal. */
export const losses = {
  'typeson-registry-0.6.2': {
    ...early,
    'an own $types': () => ({ a: new Date(1) }),
    'keys that escaping tells apart': 'BAD_DOCUMENT',
    'keys of the prototype': () => ({
      a: { constructor: '1970-01-01T00:00:00.005Z' },
      valueOf: new Date(5),
    }),
    'a shared member of a Set': () => ({ set: new Set([{ n: 1 }]), o: { n: 1 } }),
    'a multiline RegExp': () => ({ a: /^a/ }),
    'a window of a buffer': () => ({ a: Uint8Array.of(5, 6, 7, 8) }),
  },
  'typeson-registry-1.0.0-alpha.39': early,
  'typeson-registry-3.0.0': early,
  'typeson-registry-9.2.1': { ...boxedFalse, ...boxedNumbers, ...bitmapSize },
  'typeson-registry-12.0.0': boxedNumbers,
  'dexie-export-import': {
    ...boxedFalse,
    ...boxedNumbers,
    ...bitmapSize,
    'views on two buffers'() {
      const views = samples['views on two buffers'].make();
      return { ...views, ccc: new DataView(views.a.slice(), 1) };
    },
    'a resizable buffer': () => new ArrayBuffer(2),
    'a view that tracks its buffer': () => new Uint16Array(1),
    'a CryptoKey': 'BAD_REFERENCE',
  },
};
