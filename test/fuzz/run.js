// Reads damaged documents at length, under caps on memory and on the time of a case.
// npm run fuzz -- [--cases 1000000] [--seed n] [--from n] [--show n] [--megabytes 1024] [--seconds 5]
// With --grow it reads documents of 1 MB instead, and reports what they cost for each byte.
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { caseText } from './cases.js';
import { judge } from './properties.js';
import { watchPrototypes } from './prototypes.js';
import { grownText, runGrowth } from './run-growth.js';

const DEFAULTS = {
  cases: 1e6,
  seed: Date.now() % 1e9,
  from: 0,
  show: -1,
  megabytes: 1024,
  seconds: 5,
};
const GROWTH_DEFAULTS = { ...DEFAULTS, cases: 1000, megabytes: 2048, seconds: 30 };
const CASES_BETWEEN_CHECKS = 1000;
const CASES_BETWEEN_REPORTS = 50_000;

const grows = process.argv.includes('--grow');

function readOptions() {
  const args = process.argv.slice(2).filter((argument) => argument !== '--grow');
  const options = Object.fromEntries(
    Object.entries(grows ? GROWTH_DEFAULTS : DEFAULTS).map(([name, value]) => [
      name,
      { type: 'string', default: `${value}` },
    ]),
  );
  return Object.fromEntries(
    Object.entries(parseArgs({ args, options }).values).map(([name, text]) => {
      if (!Number.isSafeInteger(Number(text))) throw new Error(`--${name} takes a whole number.`);
      return [name, Number(text)];
    }),
  );
}

async function run({ cases, seed, from, megabytes, seconds }) {
  const current = new Int32Array(new SharedArrayBuffer(4));
  // It keeps the process alive, so a promise that never settles counts as a hang too.
  const watchdog = new Worker(new URL('watchdog.js', import.meta.url), {
    execArgv: [],
    workerData: { current, seed, mostMegabytes: megabytes, mostSeconds: seconds },
  });
  // Most cases throw several errors, whose stacks would take half of the time.
  Error.stackTraceLimit = 0;
  console.log(`Seed ${seed}`);
  const onCase = (number) => Atomics.store(current, 0, number);
  const faults = await (grows ? runGrowth : runDamage)({ seed, from, cases }, onCase);
  await watchdog.terminate();
  console.log(`${faults} faults`);
  process.exitCode = faults > 0 ? 1 : 0;
}

async function runDamage({ seed, from, cases }, onCase) {
  const changedPrototype = watchPrototypes();
  const counts = {};
  const kinds = new Set();
  let faults = 0;
  const report = (number, fault, text) => {
    faults++;
    const kind = fault.replace(/"[^"]*"|\$\S*|\d+/g, '').slice(0, 60);
    if (!kinds.has(kind)) console.log(`Case ${number}: ${fault}\n  ${text.trim().slice(0, 600)}`);
    kinds.add(kind);
  };
  for (let number = from, end = from + cases; number < end; number++) {
    onCase(number);
    const text = caseText(seed, number);
    const { label, fault } = await judge(text);
    counts[label] = (counts[label] ?? 0) + 1;
    if (fault) report(number, fault, text);
    if ((number + 1) % CASES_BETWEEN_REPORTS === 0) console.log(`${number + 1 - from} cases`);
    if (number % CASES_BETWEEN_CHECKS !== 0 && number !== end - 1) continue;
    // Unhandled rejections are told, and weak references let go, only between tasks.
    await new Promise(setImmediate);
    const changed = changedPrototype();
    if (!changed) continue;
    report(number, `${changed} changed, in this case or the ${CASES_BETWEEN_CHECKS} before`, text);
    break;
  }
  console.log(counts);
  return faults;
}

const options = readOptions();
if (options.show >= 0) console.log((grows ? grownText : caseText)(options.seed, options.show));
else await run(options);
