// What a grown document costs the engine and `typekeep/mini`, whichever is more.
import * as mini from '../../mini/index.ts';
import { measure as measureEngine } from './costs.js';

const Link = { test: () => false, replace: () => 0, revive: ({ to }) => ({ to }) };
const Point = { test: () => false, replace: () => 0, create: () => ({}), fill() {} };
const minis = [mini, mini.withTypes({ Link, Point })];

/** Gives the `label` of the engine's outcome, the most CPU `seconds`, and a `fault`, if any. */
export function measure(text) {
  const outcome = measureEngine(text);
  for (const { parse } of minis) {
    const start = process.cpuUsage();
    try {
      parse(text);
    } catch (error) {
      if (!(error instanceof mini.TypesonError)) outcome.fault ??= `mini threw ${error}`;
    }
    const { user, system } = process.cpuUsage(start);
    outcome.seconds = Math.max(outcome.seconds, (user + system) / 1e6);
  }
  return outcome;
}
