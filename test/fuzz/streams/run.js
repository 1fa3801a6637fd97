// Reads damaged streams at length. An unhandled rejection ends the run, as it would any program.
// node --import=tsx test/fuzz/streams/run.js [--cases 100000] [--seed n] [--show n]
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { watchPrototypes } from '../prototypes.js';
import { caseText } from './cases.js';
import { judge } from './properties.js';

async function run(seed, cases) {
  const current = new Int32Array(new SharedArrayBuffer(4));
  const watchdog = new Worker(new URL('../watchdog.js', import.meta.url), {
    execArgv: [],
    workerData: { current, seed, mostMegabytes: 1024, mostSeconds: 5 },
  });
  const changedPrototype = watchPrototypes();
  const counts = {};
  let faults = 0;
  console.log(`Seed ${seed}`);
  for (let number = 0; number < cases; number++) {
    Atomics.store(current, 0, number);
    const { label, fault } = await judge(caseText(seed, number));
    counts[label] = (counts[label] ?? 0) + 1;
    if (fault && ++faults <= 20) console.log(`Case ${number}: ${fault}`);
  }
  await watchdog.terminate();
  const changed = changedPrototype();
  console.log(counts, `${faults} faults`, changed ? `${changed} changed` : '');
  process.exitCode = faults > 0 || changed ? 1 : 0;
}

const text = { type: 'string' };
const { values } = parseArgs({ options: { cases: text, seed: text, show: text } });
const seed = Number(values.seed ?? Date.now() % 1e9);
if (values.show) console.log(caseText(seed, Number(values.show)));
else await run(seed, Number(values.cases ?? 100_000));
