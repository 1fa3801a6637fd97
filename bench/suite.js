// The measurements. This module is also bundled and run in Chromium.
import { parse } from 'acorn';
import { difference } from '../test/support/difference.js';
import { cloners, entries, serializers, structuredCloners } from './contenders.js';
import { race } from './timing.js';
import { workloadsFrom } from './workloads.js';

/** @param only Parts of the names of the wanted workloads. All are wanted by default. */
export function workloadsOf(realInputs, only = ['']) {
  const parseScript = (source) => parse(source, { ecmaVersion: 'latest' });
  const all = workloadsFrom({ ...realInputs, parseScript });
  const unknown = only.find((part) => !all.some(({ name }) => name.includes(part)));
  if (unknown)
    throw new Error(`"${unknown}" is in none of: ${all.map(({ name }) => name).join('; ')}`);
  return all.filter(({ name }) => only.some((part) => name.includes(part)));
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

/** Times round trips, all of which must be right. */
export function raceTrips(contenders, value) {
  const tasks = Object.entries(contenders).map(([name, contender]) => {
    const trip = roundTrip(contender);
    if (!isRight(trip, value)) throw new Error(`${name} gave a wrong result`);
    return [name, () => trip(value)];
  });
  return race(Object.fromEntries(tasks));
}

function measureSerializers({ isPlain, sitsOut }, value) {
  const runners = Object.entries(serializers).filter(([name]) => name !== sitsOut);
  const trips = raceCopies(
    Object.fromEntries(runners.map(([name, each]) => [name, roundTrip(each)])),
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
export function measure(realInputs, only) {
  const workloads = workloadsOf(realInputs, only);
  const results = workloads.map((workload) => {
    const value = workload.make(1);
    const result = { name: workload.name, ...measureSerializers(workload, value) };
    if (workload.isBinary) return result;
    return {
      ...result,
      clones: raceCopies(cloners, value),
      shims: raceCopies(structuredCloners, value),
    };
  });
  // These come last: they share one engine, whose code is optimised for all that has run on it.
  return results.map((result, index) => ({
    ...result,
    entryTrips: raceTrips(entries, workloads[index].make(1)),
  }));
}
