import { postmessage, stringify, Typeson } from '../../index.ts';
import { eachTrip } from './ways.js';

export const errorWith = (fields, options) => Object.assign(new Error('m', options), fields);

/** Calls `check(copy, way, text)` for each way, and under `postmessage` too. */
export async function eachErrorTrip(value, check, options) {
  await eachTrip(value, check, { options });
  const typeson = new Typeson(options).register(postmessage);
  const message = structuredClone(typeson.encapsulateSync({ v: value }));
  const { v } = typeson.reviveSync(message);
  check(v, 'postmessage', stringify(v));
}
