// Runs the fixture table in Hermes, and prints `{ran, unmade, failures, mini}` as JSON.
import './since-0.12.js';
import * as typekeep from 'typekeep';
import * as mini from 'typekeep/mini';
import { values } from '../../../fixtures/values.js';
import { difference } from '../../../support/difference.js';
import { checkMini } from '../../../support/mini-checks.js';

const { builtin, clone, parse, parseAsync, stringify, stringifyAsync, Typeson } = typekeep;

const typeson = new Typeson().register(builtin);
const codec = typekeep.createCodec(builtin);

const copiers = {
  'stringify and parse': (value) => parse(stringify(value)),
  'their async forms': (value) => stringifyAsync(value).then((text) => parseAsync(text)),
  'builtin, as a tree': (value) => typeson.revive(typeson.encapsulate(value)),
  'a codec': (value) => codec.parse(codec.stringify(value)),
  clone: (value) => clone(value),
  shim: (value) => typekeep.structuredClone(value),
};

const extraValues = [
  { name: 'a RegExp with the flags of 0.12', make: () => /a\/b/gimsuy },
  {
    name: 'enough for the paths of large documents',
    make: () => ({
      bytes: Uint8Array.from({ length: 20_000 }, (_, index) => index),
      rows: Array.from({ length: 2000 }, (_, id) => ({ id, é: new Date(id) })),
    }),
  },
];

const report = { ran: 0, unmade: [], failures: {} };

async function check({ name, make, beyondClone }) {
  let value;
  try {
    value = make();
  } catch {
    report.unmade.push(name);
    return;
  }
  report.ran++;
  for (const [way, copy] of Object.entries(copiers)) {
    if (way === 'shim' && beyondClone) continue;
    let fault;
    try {
      const result = await copy(value);
      const isShared = result === value && Object(value) === value;
      fault = isShared ? 'not copied' : difference(result, value);
    } catch (error) {
      fault = String(error.stack).slice(0, 400);
    }
    if (fault) report.failures[`${name}: ${way}`] = fault;
  }
}

async function main() {
  for (const fixture of [...values, ...extraValues]) await check(fixture);
  globalThis.print(JSON.stringify({ ...report, mini: checkMini(mini, typekeep) }));
}

main();
