// Times `typekeep/mini` against superjson: round trips, and the start of a new process.
// Usage: npm run build && node bench/setup.js && node bench/mini.js [--rounds 35]
import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import superjson from 'superjson';
import * as mini from '../dist/esm/mini/index.js';
import { figure, geometricMean, table } from './report.js';
import { median, race } from './timing.js';
import { workloadsFrom } from './workloads.js';

const { values } = parseArgs({ options: { rounds: { type: 'string', default: '35' } } });
const rounds = Number(values.rounds);

const WORKLOADS = [
  'small message',
  '1 MB of API records',
  '3,000 typed records',
  '10,000 database rows',
  '100,000 numbers',
];

/** The most time that mini may take, as a share of superjson's. */
const TARGETS = { roundTrips: 0.9, coldStart: 1 };

/** Prints the milliseconds to import the package that its argument names and make one trip. */
const COLD_START = `
  const start = performance.now();
  const { stringify, parse } = await import(process.argv[2]);
  const copy = parse(stringify({ id: 1, sent: new Date(5), labels: new Set(['express']) }));
  const end = performance.now();
  if (copy.sent.getTime() !== 5 || !copy.labels.has('express')) throw new Error('A wrong result');
  console.log(end - start);`;

function timeRoundTrips(name) {
  const value = workloadsFrom({})
    .find((workload) => workload.name === name)
    .make(1);
  const tasks = {
    mini: () => mini.parse(mini.stringify(value)),
    superjson: () => superjson.parse(superjson.stringify(value)),
  };
  for (const task of Object.values(tasks)) deepStrictEqual(task(), value);
  const times = race(tasks, rounds);
  return { name, ...times, ratio: times.mini / times.superjson };
}

function timeColdStart() {
  // In a project of their own, both are found by name, as a user's program finds them.
  const project = mkdtempSync(join(tmpdir(), 'typekeep-'));
  try {
    mkdirSync(join(project, 'node_modules'));
    for (const [name, path] of [
      ['typekeep', '..'],
      ['superjson', 'node_modules/superjson'],
    ]) {
      const folder = fileURLToPath(new URL(path, import.meta.url));
      symlinkSync(folder, join(project, 'node_modules', name), 'junction');
    }
    const file = join(project, 'start.mjs');
    writeFileSync(file, COLD_START);
    const start = (name) => Number(execFileSync(process.execPath, [file, name]));
    const names = ['typekeep/mini', 'superjson'];
    const samples = Array.from({ length: rounds }, (_, round) =>
      round % 2 ? names.toReversed().map(start).reverse() : names.map(start),
    );
    return {
      name: 'import and first round trip',
      mini: median(samples.map(([ours]) => ours)),
      superjson: median(samples.map(([, theirs]) => theirs)),
      ratio: median(samples.map(([ours, theirs]) => ours / theirs)),
    };
  } finally {
    rmSync(project, { recursive: true });
  }
}

const trips = WORKLOADS.map(timeRoundTrips);
const mean = { name: '**Geometric mean**', ratio: geometricMean(trips.map(({ ratio }) => ratio)) };
const coldStart = timeColdStart();
console.log(
  table(
    ['Round trip', 'mini, ms', 'superjson, ms', 'Times superjson'],
    [...trips, mean, coldStart].map((row) => [
      row.name,
      ...[row.mini, row.superjson, row.ratio].map(figure),
    ]),
  ),
);
if (mean.ratio > TARGETS.roundTrips || coldStart.ratio > TARGETS.coldStart) {
  console.log('A target is missed:', TARGETS);
  process.exitCode = 1;
}
