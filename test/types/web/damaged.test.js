import test from 'ava';
import * as typekeep from '../../../index.ts';
import { installPolyfills } from '../../../polyfills/index.ts';
import { lackOf, webValues } from '../../fixtures/web-values.js';
import { documentOf } from '../../support/web/documents.js';
import { outcomeOf } from '../../support/web/fixture-runs.js';
import { pngUrl } from '../../support/web/png-files.js';

const { parseAsync, stringifyAsync, Typeson, TypesonError } = typekeep;

installPolyfills(globalThis, { canvas: false });

const VAST = { length: 4e9 };
const blob = { type: '', stringContents: '' };
const image = { array: [0, 0, 0, 0], width: 1, height: 1 };
const audio = { format: 'u8', sampleRate: 8000, numberOfChannels: 1, timestamp: 0, data: 'AA==' };
const whole = { x: 0, y: 0, width: 1e5, height: 1e5 };
const key = { jwk: { kty: 'oct', k: 'AA' }, algorithm: { name: 'AES-GCM' }, usages: ['encrypt'] };
const open = { lowerOpen: true, upperOpen: true };

const damaged = [
  ['a character that is no byte', 'blob', { ...blob, stringContents: '\u0100' }],
  ['a character past the high bytes', 'blob', { ...blob, stringContents: '\uf800' }],
  ['no name', 'file', { ...blob, lastModified: 0 }],
  ['a Blob for a File', 'filelist', [blob], { 0: 'blob' }],
  ['too few channels', 'imagedata', { ...image, width: 2 }],
  ['too many channels', 'imagedata', { ...image, array: Array(8).fill(0) }],
  ['a channel that is no byte', 'imagedata', { ...image, array: [0, 0, 0, 256] }],
  ['an unknown colour space', 'imagedata', { ...image, colorSpace: 'cmyk' }],
  [
    'a claimed size',
    'imagedata',
    { array: VAST, width: 1e5, height: 1e4 },
    { array: 'arrayNonindexKeys' },
  ],
  ['a URL to fetch', 'imagebitmap', { width: 1, height: 1, dataURL: 'picture.png' }],
  ['another size than its file', 'imagebitmap', { width: 2, height: 1, dataURL: pngUrl(1, 1) }],
  ['a claimed size', 'imagebitmap', pngUrl(3e4, 3e4, { rows: Buffer.alloc(9) })],
  ['more pixels than it says', 'imagebitmap', pngUrl(1, 1, { rows: Buffer.alloc(1e6) })],
  ['a key of the wrong length', 'cryptokey', key],
  ['a claimed length', 'cryptokey', { ...key, usages: VAST }, { usages: 'arrayNonindexKeys' }],
  ['an amount as text', 'quotaexceedederror', { message: '', quota: '2' }],
  ['an unknown reason', 'gpupipelineerror', { message: '', reason: 'other' }],
  ['a missing number', 'dommatrix', { m11: 1, a: 1, b: 1, c: 1, d: 1, e: 1, f: 1 }],
  ['a number as text', 'dompoint', { x: '1', y: 0, z: 0, w: 0 }],
  ['a claimed size', 'audiodata', { ...audio, numberOfFrames: 4e9 }, { data: 'arraybuffer' }],
  [
    'a claimed size',
    'videoframe',
    {
      ...{ format: 'RGBA', codedWidth: 1e5, codedHeight: 1e5, timestamp: 0, data: 'AA==' },
      ...{ visibleRect: whole, displayWidth: 1, displayHeight: 1 },
    },
    { data: 'arraybuffer' },
  ],
  ['a claimed length', 'gpucompilationinfo', { messages: VAST }, { messages: 'arrayNonindexKeys' }],
  ['no bounds', 'idbkeyrange', open],
  ['a closed end without a bound', 'idbkeyrange', { ...open, lower: 1, upperOpen: false }],
  ['bounds in the wrong order', 'idbkeyrange', { ...open, lower: 2, upper: 1 }],
  ['a claimed length', 'idbkeyrange', { ...open, lower: VAST }, { lower: 'arrayNonindexKeys' }],
  ['a shared array', 'idbkeyrange', { ...open, lower: [[], '#v.lower.0'] }, { 'lower.1': '#' }],
  ['a relative address', 'url', '/a'],
  ['a name that is no token', 'headers', [['a b', '']]],
  ['an object for a value', 'formData', [['a', {}]]],
];

for (const [fault, type, payload, inner] of damaged) {
  test(`refuses ${type} with ${fault}`, async (t) => {
    const error = await t.throwsAsync(parseAsync(documentOf(type, payload, inner)));
    t.like(error, { name: 'TypesonError', code: 'BAD_PAYLOAD', path: 'v' });
  });
}

const namesIn = (preset) => Object.keys(new Typeson().register(preset).types);
const { standard, builtin, temporal, userObject } = typekeep;
const webTypeNames = namesIn(standard).filter(
  (name) => !namesIn([builtin, temporal, userObject]).includes(name) && !name.startsWith('check'),
);

test('every web type refuses a payload of another kind', async (t) => {
  t.is(webTypeNames.length, 30);
  for (const type of webTypeNames) {
    for (const payload of [null, 5, true, {}, [null], VAST]) {
      const error = await t.throwsAsync(parseAsync(documentOf(type, payload)), undefined, type);
      t.like(error, { code: 'BAD_PAYLOAD', path: 'v' }, type);
    }
  }
});

/** Lists each place in a tree as its holder and key. Of a long list, the first few do. */
function* placesIn(tree) {
  for (const key of Object.keys(tree).slice(0, Array.isArray(tree) ? 2 : undefined)) {
    if (key === '$types') continue;
    yield [tree, key];
    if (typeof tree[key] === 'object' && tree[key]) yield* placesIn(tree[key]);
  }
}

for (const { name, make } of webValues.filter((fixture) => !lackOf(fixture))) {
  test(`any one change to ${name} gives a value or a TypesonError`, async (t) => {
    const tree = JSON.parse(await stringifyAsync({ v: await make() }));
    for (const [holder, key] of placesIn(tree)) {
      const saved = holder[key];
      for (holder[key] of [undefined, null, -1, 0.5, 4e9, 'x', [], { toString: 1 }]) {
        const { error } = await outcomeOf(() => parseAsync(JSON.stringify(tree)));
        t.true(
          !error || (error instanceof TypesonError && error.path !== undefined),
          `${key}: ${error}`,
        );
      }
      holder[key] = saved;
    }
  });
}
