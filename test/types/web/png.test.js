import { constants, deflateSync, inflateSync } from 'node:zlib';
import test from 'ava';
import fc from 'fast-check';
import { deflate } from '../../../types/web/png/deflate.ts';
import { inflate } from '../../../types/web/png/inflate.ts';
import { decodePng, encodePng } from '../../../types/web/png/png.ts';
import { readPicture } from '../../../types/web/picture-payload.ts';
import { pngFile, pngUrl } from '../../support/web/png-files.js';

const RUNS = { seed: 3, numRuns: 100 };

/** Noise and repeats, near and far, for every length and distance code. */
const bytes = fc
  .array(fc.tuple(fc.uint8Array({ maxLength: 40 }), fc.nat(1500)), { maxLength: 8 })
  .map((runs) => runs.map(([pattern, count]) => Buffer.concat(Array(count).fill(pattern))))
  .map((parts) => Buffer.concat([...parts, ...parts.map((part) => part.subarray(0, 99))]));

test('zlib reads what we deflate', (t) => {
  const property = fc.property(bytes, (data) => inflateSync(deflate(data)).equals(data));
  t.notThrows(() => fc.assert(property, RUNS));
});

test('we inflate what zlib writes, in each kind of block', (t) => {
  const settings = fc.constantFrom({ level: 0 }, { level: 9 }, { strategy: constants.Z_FIXED });
  const property = fc.property(bytes, settings, (data, options) =>
    data.equals(inflate(deflateSync(data, options), data.length)),
  );
  t.notThrows(() => fc.assert(property, RUNS));
});

test('damaged compressed data gives bytes of the right size or a RangeError', (t) => {
  const property = fc.property(bytes, fc.nat(), fc.nat(255), (data, at, byte) => {
    const compressed = deflateSync(data);
    compressed[at % compressed.length] = byte;
    try {
      return inflate(compressed, data.length).length === data.length;
    } catch (error) {
      return error instanceof RangeError;
    }
  });
  t.notThrows(() => fc.assert(property, RUNS));
});

test('a flat picture is small, and comes back', (t) => {
  const picture = { width: 500, height: 500, data: new Uint8ClampedArray(1e6).fill(7) };
  const file = encodePng(picture);
  t.true(file.length < 15_000);
  t.deepEqual(decodePng(file), picture);
});

test('undoes each filter', (t) => {
  const secondRows = {
    0: [5, 250],
    1: [5, 255],
    2: [15, 24],
    3: [10, 14],
    4: [15, 24],
  };
  for (const [filter, expected] of Object.entries(secondRows)) {
    const rows = Buffer.from([0, 10, 0, 0, 30, 0, 0, Number(filter), 5, 0, 0, 250, 0, 0]);
    const { data } = decodePng(pngFile(2, 2, { colorType: 2, rows }));
    t.deepEqual([data[8], data[12], data[15]], [...expected, 255], `filter ${filter}`);
  }
});

test('no changed byte of a file goes unnoticed', (t) => {
  const file = pngFile(2, 2);
  for (let at = 0; at < file.length; at++) {
    t.throws(() => decodePng(Uint8Array.from(file).with(at, file[at] ^ 1)), {
      instanceOf: RangeError,
    });
    t.throws(() => decodePng(file.subarray(0, at)), { instanceOf: RangeError });
  }
});

test('a bitmap that typeson drew on a default canvas gets its own size', (t) => {
  const dataURL = pngUrl(300, 150);
  t.like(readPicture({ width: 2, height: 3, dataURL }), { width: 2, height: 3 });
  t.like(readPicture({ width: 1e9, height: 3, dataURL }), { width: 300, height: 3 });
  t.like(readPicture(dataURL), { width: 300, height: 150 });
});
