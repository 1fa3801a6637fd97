import test from 'ava';
import { parse, stringify } from '../../../index.ts';
import { fails } from '../../support/failures.js';

const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const japanese = (timeZone) =>
  new Intl.DateTimeFormat('ja-u-ca-japanese', { dateStyle: 'full', timeZone });

test('250 equal formatters of the Japanese calendar come back as real ones', (t) => {
  const copies = parse(stringify(list(250, () => japanese('UTC'))));
  t.is(new Set(copies).size, 250);
  const { formatToParts } = Intl.DateTimeFormat.prototype;
  t.deepEqual(formatToParts.call(copies.at(-1), 0), japanese('UTC').formatToParts(0));
});

test('equal formatters count once, and past the budget share the work of the first', (t) => {
  const options = { maxBuildCost: 2_000_000 };
  const original = japanese('UTC');
  const text = stringify(
    list(50, () => japanese('UTC')),
    null,
    null,
    options,
  );
  const copies = parse(text, null, options);
  t.is(new Set(copies).size, 50);
  const last = copies.at(-1);
  t.true(Object.hasOwn(last, 'format'), 'it is a stand-in');
  t.true(last instanceof Intl.DateTimeFormat);
  t.deepEqual([0, 1e12].map(last.format), [0, 1e12].map(original.format));
  t.deepEqual(last.formatToParts(0), original.formatToParts(0));
  t.is(last.formatRange(0, 1e12), original.formatRange(0, 1e12));
  t.deepEqual(last.resolvedOptions(), original.resolvedOptions());
  t.is(stringify(copies), text);
});

test('different ones add up, for the writer as for the reader', (t) => {
  const options = { maxBuildCost: 200_000 };
  const values = [japanese('UTC'), japanese('Asia/Tokyo')];
  fails(t, () => stringify(values, null, null, options), 'LIMIT_EXCEEDED', '1');
  fails(t, () => parse(stringify(values), null, options), 'LIMIT_EXCEEDED', '1');
});

test('the shortest formatters that a writer writes pay for themselves', (t) => {
  const options = { maxBuildCost: 0 };
  const values = [
    new Intl.DateTimeFormat('en', { timeZone: 'UTC', day: 'numeric' }),
    new Intl.NumberFormat('en'),
    new Intl.Collator('en'),
  ];
  t.is(parse(stringify(values, null, null, options), null, options).length, 3);
});
