// Times the import and the first round trip in new Node processes, against superjson.
// Usage: node bench/cold-start.js
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { figure, table } from './report.js';
import { median } from './timing.js';

const ROUNDS = 31;

const PACKAGES = { typekeep: '..', superjson: 'node_modules/superjson' };

const WAYS = {
  import: { file: 'start.mjs', load: 'await import' },
  require: { file: 'start.cjs', load: 'require' },
};

/** Prints the milliseconds to load the package that its argument names, and of the first trip. */
const programOf = ({ load }) => `
  const start = performance.now();
  const { stringify, parse } = ${load}(process.argv[2]);
  const loaded = performance.now();
  const copy = parse(stringify({ id: 1, sent: new Date(5), labels: new Set(['express']) }));
  const end = performance.now();
  if (copy.sent.getTime() !== 5 || !copy.labels.has('express')) throw new Error('A wrong result');
  console.log(JSON.stringify({ load: loaded - start, trip: end - loaded, both: end - start }));`;

function rowsOf(way, project) {
  const file = join(project, WAYS[way].file);
  writeFileSync(file, programOf(WAYS[way]));
  const names = Object.keys(PACKAGES);
  const start = (name) => JSON.parse(execFileSync(process.execPath, ['--no-warnings', file, name]));
  const rounds = Array.from({ length: ROUNDS }, (_, round) =>
    Object.fromEntries((round % 2 ? names.toReversed() : names).map((name) => [name, start(name)])),
  );
  return names.map((name) => [
    `${name}, by \`${way}\``,
    ...['load', 'trip', 'both'].map((part) => figure(median(rounds.map((all) => all[name][part])))),
    figure(median(rounds.map((all) => all[name].both / all.superjson.both))),
  ]);
}

export function coldStartTable() {
  // In a project of their own, both are found by name, as a user's program finds them.
  const project = mkdtempSync(join(tmpdir(), 'typekeep-'));
  try {
    mkdirSync(join(project, 'node_modules'));
    for (const [name, path] of Object.entries(PACKAGES)) {
      const folder = fileURLToPath(new URL(path, import.meta.url));
      symlinkSync(folder, join(project, 'node_modules', name), 'junction');
    }
    return table(
      ['Cold start', 'Load, ms', 'First round trip, ms', 'Both, ms', 'Times superjson'],
      Object.keys(WAYS).flatMap((way) => rowsOf(way, project)),
    );
  } finally {
    rmSync(project, { recursive: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(coldStartTable());
