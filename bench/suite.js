// The measurements. This module is also bundled and run in Chromium.
import { parse } from 'acorn';
import { difference } from '../test/support/difference.js';
import { cloners, serializers, structuredCloners } from './contenders.js';
import { race } from './timing.js';
import { workloadsFrom } from './workloads.js';

export function workloadsOf(realInputs) {
  const parseScript = (source) => parse(source, { ecmaVersion: 'latest' });
  return workloadsFrom({ ...realInputs, parseScript });
}

export const roundTrip =
  ({ stringify, parse }) =>
  (value) =>
    parse(stringify(value));

function isRight(copy, value) {
  try {
    const result = copy(value);
    return result !== value && difference(result, value) === undefined;
  } catch {
    return false;
  }
}

/** Times those of the functions that copy the value rightly. The others sit it out. */
function raceCopies(copiers, value) {
  const right = Object.entries(copiers).filter(([, copy]) => isRight(copy, value));
  if (!right.some(([name]) => name === 'typekeep')) throw new Error('typekeep gave a wrong result');
  return race(Object.fromEntries(right.map(([name, copy]) => [name, () => copy(value)])));
}

function measureSerializers({ isPlain, sitsOut }, value) {
  const entries = Object.entries(serializers).filter(([name]) => name !== sitsOut);
  const trips = raceCopies(
    Object.fromEntries(entries.map(([name, each]) => [name, roundTrip(each)])),
    value,
  );
  const bytesOf = (name) => new TextEncoder().encode(serializers[name].stringify(value)).length;
  const sizes = Object.fromEntries(Object.keys(trips).map((name) => [name, bytesOf(name)]));
  return isPlain ? { trips, sizes, ...measureAgainstJson(value) } : { trips, sizes };
}

/** These ratios are close, so the two race alone, away from the garbage of the others. */
function measureAgainstJson(value) {
  const text = JSON.stringify(value);
  const racePair = (run) =>
    race({ typekeep: () => run(serializers.typekeep), JSON: () => run(JSON) });
  return {
    plainTrips: racePair((each) => roundTrip(each)(value)),
    parses: racePair(({ parse }) => parse(text)),
  };
}

/** Gives, for each workload, the times in milliseconds and the sizes in bytes. */
export function measure(realInputs) {
  return workloadsOf(realInputs).map((workload) => {
    const value = workload.make(1);
    const result = { name: workload.name, ...measureSerializers(workload, value) };
    if (workload.isBinary) return result;
    return {
      ...result,
      clones: raceCopies(cloners, value),
      shims: raceCopies(structuredCloners, value),
    };
  });
}
