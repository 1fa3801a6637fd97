// Deriving a codec takes longer than writing a small value. A server writes many values with the
// same types and options, so the last codec that was derived from each is kept.
import { derive, type LineCodec, type Setup } from '../derive.js';
import { binaryTypes } from './binary-types.js';
import { liveTypes } from './live-types.js';

interface Derived {
  /** The names and values of the types and options, since those of a `Typeson` can change. */
  ingredients: unknown[];
  lineCodec: LineCodec;
}

const lastDerived = /* @__PURE__ */ new WeakMap<object, Derived>();

function areSame(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((member, index) => member === b[index]);
}

/** Gives a codec that also writes parts and attachments. It keeps no state between lines. */
export function writingCodec(setup: Setup): LineCodec {
  const { codec, lineOptions } = setup;
  const ingredients = [codec.types, lineOptions].flatMap((fields) => [
    ...Object.keys(fields),
    ...Object.values(fields),
  ]);
  const last = lastDerived.get(codec);
  if (last && areSame(last.ingredients, ingredients)) return last.lineCodec;
  const lineCodec = derive(setup, [...liveTypes(), ...binaryTypes(codec.types)]);
  lastDerived.set(codec, { ingredients, lineCodec });
  return lineCodec;
}
