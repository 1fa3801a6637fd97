// What it costs to read a grown document.
import { Replicator, standard, symbol, Typeson, TypesonError } from '../../index.ts';
import { GROWTHS } from './grow.js';
import { pictures } from './pictures.js';
import { createRandom } from './random.js';

class Point {}

const Link = { test: () => false, revive: ({ to }) => ({ to }) };
const typeson = new Typeson().register([standard, symbol, pictures, { Point, Link }]);
const replicator = new Replicator();

/** Gives the grown text of that number, and the name of its kind. The kinds take turns. */
export function grownCase(seed, number, size) {
  const kinds = Object.keys(GROWTHS);
  const kind = kinds[number % kinds.length];
  return { kind, text: GROWTHS[kind](createRandom(seed, number), size) };
}

/** Reads a text, and gives the `label` of the outcome, the CPU `seconds`, and a `fault`, if any. */
export function measure(text) {
  const start = process.cpuUsage();
  const outcome = { label: 'value' };
  try {
    if (text[0] === '[') replicator.decode(text);
    else typeson.parseSync(text);
  } catch (error) {
    outcome.label = error.code;
    if (!(error instanceof TypesonError)) outcome.fault = `threw ${error}`;
  }
  const { user, system } = process.cpuUsage(start);
  return { ...outcome, seconds: (user + system) / 1e6 };
}
