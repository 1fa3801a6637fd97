import test from 'ava';
import * as ours from '../index.ts';
import { difference } from './support/difference.js';
import { fails } from './support/failures.js';
import { Box } from './support/graphs.js';
import { crossings, roundTrip } from './support/trips.js';
import { documentOf } from './support/web/documents.js';
import { replaceGlobals } from './support/web/globals.js';

const { builtin, file, parse, standard, Typeson } = ours;

const typeson = new Typeson().register(builtin);

test('symbols keep their description, registration and identity', (t) => {
  const local = Symbol('a');
  const copy = roundTrip([Symbol.for('g'), Symbol.iterator, local, local, Symbol()], ours.symbol);
  t.deepEqual(copy.slice(0, 2), [Symbol.for('g'), Symbol.iterator]);
  t.deepEqual(
    [copy[2].description, copy[2] === copy[3], copy[4].description],
    ['a', true, undefined],
  );
  for (const crossed of crossings('symbol', [Symbol.for('g')]))
    t.deepEqual(crossed, [Symbol.for('g')]);
});

test('nonbuiltinIgnore leaves host objects out', (t) => {
  const kept = { box: new Box(1), big: BigInt64Array.of(1n), date: new Date(0) };
  t.deepEqual(
    roundTrip({ ...kept, url: new URL('a:b'), blob: new Blob([]) }, [
      builtin,
      ours.nonbuiltinIgnore,
    ]),
    { ...kept, box: { v: 1 } },
  );
});

test('resurrectable gives back the very values, in this process only', (t) => {
  const values = [new Box(), () => {}, Symbol()];
  roundTrip(values, ours.resurrectable).forEach((value, index) => t.is(value, values[index]));
  fails(
    t,
    () =>
      new Typeson()
        .register(ours.resurrectable)
        .parse('{"a":"constructor","$types":{"a":"resurrectable"}}'),
    'BAD_REFERENCE',
    'a',
  );
});

test('cloneable lets an instance copy itself', (t) => {
  class Secret extends Box {
    [Symbol.for('cloneEncapsulate')]() {
      return [this.v];
    }
    [Symbol.for('cloneRevive')]([v]) {
      return new this.constructor(v);
    }
  }
  const value = new Secret(new Date(1));
  const copy = roundTrip(value, [builtin, ours.cloneable]);
  t.deepEqual(copy, value);
  t.not(copy.v, value.v);
});

test('the limits on bigints and reserved bytes bind the writer and the reader', (t) => {
  const resizable = () => new ArrayBuffer(0, { maxByteLength: 50 });
  for (const [limit, a, b] of [
    ['maxBigIntDigits', 1n, -(10n ** 99n)],
    ['maxReservedBytes', resizable(), new DataView(resizable())],
  ]) {
    const text = typeson.stringify({ a, b }, null, null, { [limit]: 100 });
    t.is(difference(typeson.parse(text, null, { [limit]: 100 }), { a, b }), undefined);
    fails(
      t,
      () => typeson.stringify({ a, b }, null, null, { [limit]: 99 }),
      'LIMIT_EXCEEDED',
      'b',
      new RegExp(limit),
    );
    fails(t, () => typeson.parse(text, null, { [limit]: 99 }), 'LIMIT_EXCEEDED', 'b');
  }
});

test('Intl objects and holes cross to typeson and back', (t) => {
  const cases = [
    [
      'intlTypes',
      [new Intl.Collator('de'), new Intl.NumberFormat('fr'), new Intl.DateTimeFormat('ja')],
    ],
    ['sparseUndefined', [1, , 2, ,]],
    ['undefPreset', [undefined, , 1]],
    ['arrayNonindexKeys', Object.assign([1, 2], { a: 1 })],
    ['universal', [1n]],
  ];
  for (const [name, value] of cases)
    for (const copy of crossings(name, { value }))
      t.is(difference(copy, { value }), undefined, name);
});

test('a File keeps an infinite time, with or without the types of numbers', async (t) => {
  for (const types of [file, standard]) {
    const typeson = new Typeson().register(types);
    for (const lastModified of [Infinity, -Infinity, 1.5]) {
      const text = await typeson.stringifyAsync(new File([], 'a', { lastModified }));
      t.is(typeson.parse(text).lastModified, lastModified);
    }
  }
  const payload = { type: '', stringContents: '', name: 'a', lastModified: 'Infinity' };
  t.is(parse(documentOf('file', payload, { lastModified: 'infinity' })).v.lastModified, Infinity);
});

test('a query whose names have no values reads as on the platform', (t) => {
  for (const query of ['', '?', '?a&b', 'a&&=&b=&c=d=e&?', '??&%']) {
    t.deepEqual(
      [...parse(documentOf('urlSearchParams', query)).v],
      [...new URLSearchParams(query)],
    );
  }
});

test.serial("pixels that the runtime's ImageData refuses are not called damage", (t) => {
  const refusal = new TypeError('No such colour space.');
  class ImageData {
    constructor() {
      throw refusal;
    }
  }
  replaceGlobals(t, { ImageData });
  const payload = { array: [0, 0, 0, 0], width: 1, height: 1, colorSpace: 'display-p3' };
  const read = () => parse(documentOf('imagedata', payload));
  t.is(fails(t, read, 'MISSING_GLOBAL', 'v', /display-p3/).cause, refusal);
});

test.serial("a WebTransportError is read with the browsers' earlier constructor", (t) => {
  class WebTransportError extends DOMException {
    source = 'stream';
    constructor(init) {
      if (typeof init !== 'object') throw new TypeError('Expected a dictionary.');
      super(init.message, 'WebTransportError');
      this.streamErrorCode = init.streamErrorCode;
    }
  }
  replaceGlobals(t, { WebTransportError });
  const payload = { message: 'm', source: 'session', streamErrorCode: 7 };
  const { v } = parse(documentOf('webtransporterror', payload));
  t.true(v instanceof WebTransportError);
  t.like(v, payload);
});

test('Headers that hold one cookie keep it whole', (t) => {
  const cookie = 'a=1; Expires=Wed, 21 Oct 2026 07:28:00 GMT';
  const copy = roundTrip(new Headers({ 'set-cookie': cookie }), standard);
  t.deepEqual(copy.getSetCookie(), [cookie]);
});
