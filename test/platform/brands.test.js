import { runInNewContext } from 'node:vm';
import test from 'ava';
import * as ours from '../../index.ts';
import { difference } from '../support/difference.js';
import { roundTrip } from '../support/trips.js';

const { builtin } = ours;

test('values of another realm come back as local ones', (t) => {
  const source = `({ list: [new Date(1), new Map([[1, [2]]]), new Set([1]), /a/g, Object(1), Uint8Array.of(1), new ArrayBuffer(1),
    Object.assign(new (class extends TypeError {})('m'), { stack: 's' })] })`;
  const list = [
    new Date(1),
    new Map([[1, [2]]]),
    new Set([1]),
    /a/g,
    Object(1),
    Uint8Array.of(1),
    new ArrayBuffer(1),
    new TypeError('m'),
  ];
  const foreign = runInNewContext(source);
  list[7].stack = 's';
  t.is(difference(roundTrip(foreign), { list }), undefined);
});

test('a tag is no proof, either way', (t) => {
  for (const tag of [
    'Date',
    'Map',
    'Set',
    'RegExp',
    'Error',
    'Uint8Array',
    'ArrayBuffer',
    'Number',
    'Intl.Collator',
  ]) {
    t.deepEqual(roundTrip({ a: { [Symbol.toStringTag]: tag, b: 1n } }), { a: { b: 1n } }, tag);
  }
  for (const tag of ['Mine', 'Set', 'Object']) {
    const tagged = (value) => Object.defineProperty(value, Symbol.toStringTag, { value: tag });
    const make = () => [new Map([[1, 2]]), new Date(1), Uint8Array.of(1)];
    t.deepEqual(roundTrip(make().map(tagged), [ours.userObject, builtin]), make(), tag);
  }
});
