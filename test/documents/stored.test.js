import { readFileSync } from 'node:fs';
import test from 'ava';
import * as typekeep from '../../index.ts';
import { padded } from '../support/padding.js';
import { dexieRows, faultOf, readerOf } from './support/check.js';
import { samples, webSamples } from './support/samples.js';
import { dexieExport, stored } from './support/stored.js';

const { Typeson, builtin, createCodec, parse, standard, structuredCloning } = typekeep;

const base64Document = readFileSync(
  new URL('../fixtures/documents/streams/base64-blobs.json', import.meta.url),
  'utf8',
);

const namesIn = (text) => {
  const { $types = {} } = JSON.parse(text);
  return Object.values(typeof $types.$ === 'object' ? $types.$ : $types).flat();
};

for (const [writer, documents] of Object.entries(stored)) {
  test(`reads what ${writer} wrote`, async (t) => {
    for (const [name, text] of Object.entries(documents)) {
      const reader = readerOf(typekeep, name);
      const ways = [() => reader.parseAsync(text), () => reader.reviveAsync(JSON.parse(text))];
      if (name !== 'a CryptoKey') {
        ways.push(
          () => reader.parseSync(text),
          () => reader.parseSync(padded(text)),
        );
      }
      for (const read of ways) t.is(await faultOf(writer, name, read), undefined, name);
    }
  });

  test(`a codec reads what ${writer} wrote, or names Typeson`, async (t) => {
    const { symbol, promise, cloneable, resurrectable } = typekeep;
    const codec = createCodec([cloneable, resurrectable, standard, symbol, promise]);
    const refused = [];
    for (const [name, text] of Object.entries(documents)) {
      if (samples[name].classes) continue;
      for (const read of [() => codec.parseAsync(text), () => codec.parseAsync(padded(text))]) {
        const fault = await faultOf(writer, name, read);
        if (/needs Typeson/.test(fault)) refused.push(name);
        else t.is(fault, undefined, name);
      }
    }
    if (writer === 'typekeep')
      t.deepEqual(
        refused.filter((name) => !/symbol/i.test(name)),
        [],
      );
  });

  test(`reads what ${writer} wrote with the narrower presets`, async (t) => {
    const isBeyond = ({ types, classes }, pattern) => classes || pattern.test(types.join());
    for (const [name, text] of Object.entries(documents)) {
      const sample = samples[name];
      if (isBeyond(sample, /symbol|promise|temporal|cloneable|resurrectable/)) continue;
      const presets = [];
      if (!(name in webSamples) && !isBeyond(sample, /userObject/)) presets.push(builtin);
      if (!isBeyond(sample, /intl|idbkeyrange|url|headers|formData/)) {
        presets.push(structuredCloning);
      }
      for (const preset of presets) {
        const read = () => new Typeson().register(preset).parseAsync(text);
        t.is(await faultOf(writer, name, read), undefined, name);
      }
    }
  });
}

test('has documents of every release', (t) => {
  t.is(Object.keys(stored).length, 7);
  for (const documents of Object.values(stored)) t.true(Object.keys(documents).length > 40);
});

test('reads the rows of a Dexie export', async (t) => {
  const rows = dexieRows(dexieExport);
  t.true(rows.some(({ name }) => name === 'a Blob'));
  for (const preset of [standard, structuredCloning]) {
    const typeson = new Typeson().register(preset);
    for (const { name, row, key } of rows) {
      const read = () => typeson.reviveSync(row)[key];
      t.is(await faultOf('dexie-export-import', name, read), undefined, name);
    }
  }
});

test('our own documents cover every sample, every type and the deep form', (t) => {
  t.deepEqual(Object.keys(stored.typekeep).sort(), Object.keys(samples).sort());
  const written = new Set([...Object.values(stored.typekeep), base64Document].flatMap(namesIn));
  const names = Object.entries(readerOf(typekeep, 'dates').types)
    .filter(([, spec]) => spec.revive ?? spec.reviveAsync)
    .map(([name]) => name);
  t.deepEqual(
    [...names, '#', '#1', '#segments'].filter((name) => !written.has(name)),
    [],
  );
});

test('still writes our own documents', async (t) => {
  for (const [name, sample] of Object.entries(samples)) {
    // Ids are random, and the options of Intl objects are the runtime's.
    if (sample.isLive || sample.needs || name === 'Intl objects') continue;
    const presets = sample.isAlone ? [] : [structuredCloning, builtin];
    const typeson = new Typeson(sample.options).register([
      presets,
      sample.types.map((type) => typekeep[type]),
      sample.classes ?? {},
    ]);
    const text = await typeson.stringifyAsync(await sample.make());
    t.deepEqual(JSON.parse(text), JSON.parse(stored.typekeep[name]), name);
  }
});

test("a user's type wins over an old name", (t) => {
  const text = stored['typeson-registry-0.6.2'].dates;
  const Date = [() => false, String, (time) => `day ${time}`];
  for (const order of [
    [{ Date }, builtin],
    [builtin, { Date }],
  ]) {
    t.is(new Typeson().register(order).parse(text).a, 'day 5');
  }
});

test('an old name goes with its type', (t) => {
  const typeson = new Typeson().register([builtin, { date: null }]);
  t.throws(() => typeson.parse(stored['typeson-registry-0.6.2'].dates), {
    code: 'UNREGISTERED_TYPE',
  });
});

test('reads the names and payloads of the first 1.0 alphas', (t) => {
  const $types = {
    a: 'undefined',
    'b.0': 'sparseUndefined',
    'b.1': 'undef',
    c: 'NaN',
    d: 'Infinity',
    e: 'NegativeInfinity',
    f: 'userObjects',
  };
  const data = { a: null, b: [null, null], c: 'NaN', d: 'Infinity', e: '-Infinity', f: { x: 1 } };
  const value = parse(JSON.stringify({ ...data, $types }));
  t.deepEqual(value, {
    a: undefined,
    b: [, undefined],
    c: NaN,
    d: Infinity,
    e: -Infinity,
    f: { x: 1 },
  });
  t.deepEqual(Object.keys(value.b), ['1']);
});
