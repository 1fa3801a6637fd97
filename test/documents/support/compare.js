// Compares what was read with a sample. It runs in every runtime.
import { difference } from '../../support/difference.js';
import { webDifference } from '../../support/web/web-difference.js';
import { webSamples } from './samples.js';

const settle = (promise) =>
  promise.then(
    (value) => ({ value }),
    (reason) => ({ reason }),
  );

/** Shows what the comparison of graphs does not look at: promises and symbol keys. */
async function reveal(value) {
  for (const [key, member] of Object.entries(value ?? {})) {
    if (member instanceof Promise) value[key] = { promise: await settle(member) };
    for (const symbol of Object.getOwnPropertySymbols(member ?? {})) {
      member[`${String(symbol)} ${Symbol.keyFor(symbol)}`] = member[symbol];
    }
  }
  return value;
}

/** Describes the first difference between what was read of a sample and what is expected. */
export async function sampleDifference(name, actual, expected, options) {
  if (name in webSamples) return webDifference(actual, expected);
  return difference(await reveal(actual), await reveal(expected), options);
}
