// Times the first two round trips of the friend graph in new Node processes, before V8 has
// optimised anything. Usage: node bench/first-calls.js
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { figure, table } from './report.js';
import { median } from './timing.js';
import { workloadsFrom } from './workloads.js';

const ROUNDS = 21;
const MODULES = { typekeep: '../dist/cjs/index.mjs', devalue: 'devalue' };

async function timeOf(name) {
  const { stringify, parse } = await import(MODULES[name]);
  const { make } = workloadsFrom({}).find((workload) => workload.name.includes('friends'));
  const users = make(1);
  const start = performance.now();
  parse(stringify(users));
  const copy = parse(stringify(users));
  const time = performance.now() - start;
  if (!copy.includes(copy[0].friends[0])) throw new Error('A wrong result');
  return time;
}

const [, , contender] = process.argv;
if (contender) {
  console.log(await timeOf(contender));
} else {
  const names = Object.keys(MODULES);
  const start = (name) =>
    Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), name]));
  const rounds = Array.from({ length: ROUNDS }, () => names.map(start));
  const rows = names.map((name, index) => [name, figure(median(rounds.map((all) => all[index])))]);
  console.log(table(['250 users with 50 friends', 'First two round trips, ms'], rows));
}
