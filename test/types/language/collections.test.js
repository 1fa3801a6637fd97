import test from 'ava';
import { builtin, createCodec, everyday, standard, Typeson } from '../../../index.ts';

/** As a store's collection: no Map or Set by brand or by prototype. */
function imitate(real, toJSON) {
  class Imitation {
    bookkeeping = 1;
    forEach = real.forEach.bind(real);
    [Symbol.iterator] = () => real[Symbol.iterator]();
  }
  Object.assign(Imitation.prototype, { [Symbol.toStringTag]: real[Symbol.toStringTag], toJSON });
  return new Imitation();
}

const codecs = [createCodec(everyday), createCodec(standard), new Typeson().register(builtin)];
const trip = (codec, value) => codec.parse(codec.stringify({ value })).value;

test('an imitation whose toJSON gives its entries comes back as a Map or Set', (t) => {
  for (const real of [new Map([[NaN, [new Date(5)]]]), new Set([[1], 'a']), new Map()]) {
    const imitation = imitate(real, () => [...real]);
    for (const codec of codecs) t.deepEqual(trip(codec, imitation), real);
  }
});

test('an imitation whose toJSON hides something is left to it', (t) => {
  const real = new Map([['password', 'secret']]);
  for (const shown of [[], [['password', '***']], 'redacted', { size: 1 }]) {
    const imitation = imitate(real, () => shown);
    for (const codec of codecs) t.deepEqual(trip(codec, imitation), shown);
  }
});

test('an imitation without a toJSON keeps its fields', (t) => {
  t.is(trip(new Typeson().register(builtin), imitate(new Set([1]))).bookkeeping, 1);
});
