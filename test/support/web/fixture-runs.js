// Runs the fixture tables through a copy of the library, in whatever runtime imports this.
// Each run gives `{failures, lacking}`, as JSON, for the test to judge.
import { values } from '../../fixtures/values.js';
import { lackOf, refusedValues, webValues } from '../../fixtures/web-values.js';
import { difference } from '../difference.js';
import { webDifference } from './web-difference.js';

/** All values that can be kept, each with the comparison that suits it. */
export const keptValues = [
  ...values.map((fixture) => ({ ...fixture, compare: difference })),
  ...webValues.map((fixture) => ({ ...fixture, compare: webDifference })),
];

/** Gives `{value}` or `{error}`. */
export async function outcomeOf(run) {
  try {
    return { value: await run() };
  } catch (error) {
    return { error };
  }
}

const describe = (error) => `${error?.name} ${error?.code}: ${error?.message}`.slice(0, 300);

/**
 * Calls each of `checks` with each fixture that the runtime can make, and its value. A check gives
 * what is wrong, or nothing.
 */
export async function runChecks(fixtures, checks) {
  const failures = {};
  const lacking = new Set();
  for (const fixture of fixtures) {
    const lack = lackOf(fixture);
    if (lack) lacking.add(lack);
    if (lack) continue;
    const made = await fixture.make();
    for (const [name, check] of Object.entries(checks)) {
      const { value, error } = await outcomeOf(() => check(fixture, made));
      if (error || value) (failures[fixture.name] ??= {})[name] = error ? describe(error) : value;
    }
  }
  return { failures, lacking: [...lacking].sort() };
}

async function wantsAsync(run, method) {
  const { error } = await outcomeOf(run);
  const isClear = error?.code === 'ASYNC_REQUIRED' && error.message.includes(method);
  return isClear && error.path !== undefined
    ? undefined
    : `No call for ${method}: ${describe(error)}`;
}

/** @param readsBlobsAtOnce Whether this runtime must write a Blob synchronously, or must refuse. */
export function keepValues(library, readsBlobsAtOnce) {
  const { parse, parseAsync, stringify, stringifyAsync, Typeson } = library;
  const cloning = new Typeson().register(library.structuredCloningThrowing);
  return runChecks(keptValues, {
    async: async ({ compare }, value) =>
      compare(await parseAsync(await stringifyAsync(value)), value),
    sync({ compare, reads }, value) {
      const isPossible = !reads || (reads === 'blob' && readsBlobsAtOnce);
      if (!isPossible) return wantsAsync(() => stringify(value), 'stringifyAsync');
      return compare(parse(stringify(value)), value);
    },
    async 'sync revival'({ compare, asyncRevival }, value) {
      const text = await stringifyAsync(value);
      return asyncRevival
        ? wantsAsync(() => parse(text), 'parseAsync')
        : compare(parse(text), value);
    },
    async 'second trip'({ compare }, value) {
      const copy = await parseAsync(await stringifyAsync(value));
      return compare(await parseAsync(await stringifyAsync(copy)), value);
    },
    async 'cloning preset, as a tree'({ compare, beyondClone }, value) {
      if (beyondClone) return undefined;
      return compare(await cloning.reviveAsync(await cloning.encapsulateAsync(value)), value);
    },
  });
}

export function refuseValues(library) {
  const refusal = (preset, isRight) => {
    const typeson = new library.Typeson().register(preset);
    return async (_, list) => {
      for (const method of ['stringifySync', 'stringifyAsync']) {
        const { value, error } = await outcomeOf(() => typeson[method]({ a: list }));
        if (!error) return `${method} wrote ${value.slice(0, 100)}`;
        if (!isRight(error) || !error.message.includes('"a.0"')) return describe(error);
      }
    };
  };
  const isDataCloneError = (error) =>
    error instanceof DOMException && error.name === 'DataCloneError';
  return runChecks(refusedValues, {
    standard: refusal(library.standard, ({ code }) => code === 'UNSUPPORTED_VALUE'),
    throwing: refusal(library.structuredCloningThrowing, isDataCloneError),
    storage: refusal(library.structuredCloningForStorage, isDataCloneError),
  });
}
