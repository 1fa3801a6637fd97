import 'temporal-polyfill/global';
import test from 'ava';
import { createState } from '../../../core/state.ts';
import { parse, parseAsync, stringify, stringifyAsync } from '../../../index.ts';
import { ImageData } from '../../../polyfills/index.ts';
import { readPicture, writePicture } from '../../../types/web/picture-payload.ts';
import { fails } from '../../support/failures.js';
import { documentOf, listDocument } from '../../support/web/documents.js';
import { replaceGlobals } from '../../support/web/globals.js';
import { pngUrl } from '../../support/web/png-files.js';

const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const text = (length, make) => list(length, make).join('');
const han = (index) => String.fromCharCode(0x9fff - (index % 10_000) * 2);

const { raw } = String;
const EXCEEDED = { code: 'LIMIT_EXCEEDED', message: /maxBuildCost/ };

for (const [name, type, payload] of [
  ['a Unicode host', 'url', `http://${text(60_000, han)}`],
  ['a Punycode host', 'url', ` W\tSS:\\\\u:p@xn--${'a'.repeat(60_000)}`],
  ['the host of a file', 'url', `file://${text(60_000, han)}@a`],
  ['a language tag', 'IntlCollator', { locale: `en-u${'-abc'.repeat(50_000)}` }],
  ['a PNG file', 'imagebitmap', pngUrl(4000, 4000)],
]) {
  test(`refuses ${name} that costs too much`, (t) => {
    fails(t, () => parse(documentOf(type, payload)), 'LIMIT_EXCEEDED', 'v');
  });
}

test('the writer refuses just what the reader would, over the whole document', async (t) => {
  const algorithm = { name: 'ECDSA', namedCurve: 'P-521' };
  const makers = [
    (index) => new RegExp(raw`\p{RGI_Emoji}${index}`, 'v'),
    () => new Intl.DateTimeFormat('he-u-ca-hebrew', { dateStyle: 'full' }),
    () => new URL(`http://${'a'.repeat(2000)}`),
    () => crypto.subtle.generateKey(algorithm, true, ['sign', 'verify']),
  ];
  for (const make of makers) {
    const values = await Promise.all(list(4, make));
    const documents = await Promise.all([values.slice(0, 1), values].map((v) => stringifyAsync(v)));
    const outcomes = new Set();
    for (let maxBuildCost = 1e5; maxBuildCost < 4e7; maxBuildCost *= 2) {
      const codeOf = (promise) =>
        promise.then(
          () => 'kept',
          ({ code }) => code,
        );
      const [one, all] = await Promise.all(
        documents.map((document) => codeOf(parseAsync(document, null, { maxBuildCost }))),
      );
      t.is(await codeOf(stringifyAsync(values, null, null, { maxBuildCost })), all);
      outcomes.add(`${one}, ${all}`);
    }
    t.deepEqual(
      [...outcomes],
      ['LIMIT_EXCEEDED, LIMIT_EXCEEDED', 'kept, LIMIT_EXCEEDED', 'kept, kept'],
    );
  }
});

test('many small values add up', (t) => {
  const read = (type, payloads) => () =>
    parse(listDocument(type, payloads), null, { maxBuildCost: 1e7 });
  t.throws(read('IntlDateTimeFormat', Array(1000).fill({ locale: 'en' })), EXCEEDED);
  t.throws(
    read(
      'regexp',
      list(1000, (index) => ({ source: raw`\p{L}${index}`, flags: 'u' })),
    ),
    EXCEEDED,
  );
  t.throws(read('temporalPlainYearMonth', Array(20).fill('2020-01-01T00[u-ca=gregory]')), EXCEEDED);
  const state = {};
  const dataURL = pngUrl(2000, 2000);
  t.throws(() => list(4, () => readPicture(dataURL, state)), EXCEEDED);
});

test('honest documents open, however large', (t) => {
  const words = text(30_000, (index) => `word${index}|`);
  for (const values of [
    list(30_000, (index) => new RegExp(raw`^(\w+)-[a-z]{${index}}\1$`, 'iu')),
    list(30_000, () => /^[\p{L}\p{N}]+$/u),
    list(10, (index) => new RegExp(raw`\p{RGI_Emoji}{${index}}`, 'v')),
    [new RegExp(raw`\b(${words})\b`, 'iu')],
    [`data:,${words}`, `https://a.test/${words}`, `https://u:${words}@a.test`].map(
      (href) => new URL(href),
    ),
  ]) {
    t.is(parse(stringify(values)).join(), values.join());
  }
});

test('formatters and pictures as they are written pay for themselves', (t) => {
  const formatter = () => new Intl.DateTimeFormat('en-US', { timeZone: 'Europe/Paris' });
  const options = { maxBuildCost: 0 };
  t.is(parse(stringify(list(100, formatter), null, null, options), null, options).length, 100);
  const [width, height] = [5120, 3200];
  const payload = writePicture({ width, height, data: new Uint8ClampedArray(width * height * 4) });
  t.like(readPicture(payload, {}), { width, height });
});

test("an icon on typeson's canvas counts by its own size", (t) => {
  const dataURL = pngUrl(300, 150);
  const read = (width, height) => {
    const state = createState({ maxBuildCost: 1.5e6 });
    return list(10, () => readPicture({ width, height, dataURL }, state));
  };
  t.like(read(16, 16).at(-1), { width: 16, height: 16 });
  t.throws(() => read(300, 150), EXCEEDED);
});

test.serial('views cannot multiply the pixels of one buffer', (t) => {
  const image = (array) => ({ width: 1, height: 1, array: { ...array, byteOffset: 0, length: 4 } });
  const $types = {
    a: 'imagedata',
    'a.array': 'uint8array',
    b: 'imagedata',
    'b.array': 'uint8array',
  };
  const document = JSON.stringify({
    a: image({ encoded: 'AAAAAA==' }),
    b: image({ index: 0 }),
    $types,
  });
  replaceGlobals(t, { ImageData });
  fails(t, () => parse(document), 'BAD_PAYLOAD', 'b');
});
