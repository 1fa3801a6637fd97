// Races this build's `Typeson` against that of a git revision, or of a checkout that is built.
// Usage: node bench/against.js [revision or folder] [--only <part of a workload's name>]...
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { serializers, withPreset } from './contenders.js';
import { realInputs } from './real-inputs.js';
import { figure, geometricMean, table } from './report.js';
import { raceTrips, workloadsOf } from './suite.js';
import { race } from './timing.js';

const RELEASED = '2b91885';

const {
  values: { only },
  positionals: [rival = RELEASED],
} = parseArgs({ options: { only: { type: 'string', multiple: true } }, allowPositionals: true });

const importBuild = (folder) => import(pathToFileURL(resolve(folder, 'dist/esm/index.js')));

async function importRevision(revision) {
  const folder = mkdtempSync(join(tmpdir(), 'typekeep-'));
  try {
    const archive = ['archive', '--output', join(folder, 'source.tar'), revision];
    execFileSync('git', archive, { cwd: new URL('..', import.meta.url) });
    execFileSync('tar', ['-xf', 'source.tar'], { cwd: folder });
    const commands = ['npm ci --include=dev --ignore-scripts', 'npm run build'];
    for (const command of commands) execSync(command, { cwd: folder, stdio: 'pipe' });
    return await importBuild(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const workloads = workloadsOf(realInputs, only);
const ours = serializers.typekeep;
const theirs = withPreset(await (existsSync(rival) ? importBuild(rival) : importRevision(rival)));

/** Each side reads the text that it wrote. */
function ratiosOf(value) {
  const racePair = (taskOf) => race({ ours: taskOf(ours), theirs: taskOf(theirs) });
  return [
    raceTrips({ ours, theirs }, value),
    racePair((side) => () => side.stringify(value)),
    racePair((side) => {
      const text = side.stringify(value);
      return () => side.parse(text);
    }),
  ].map((times) => times.ours / times.theirs);
}

const ratios = workloads.map(({ make }) => ratiosOf(make(1)));
const means = ratios[0].map((_, column) => geometricMean(ratios.map((row) => row[column])));
console.log(
  table(
    [`Times the cost of ${rival}`, 'Round trip', '`stringify`', '`parse`'],
    [
      ...workloads.map(({ name }, index) => [name, ...ratios[index].map(figure)]),
      ['**Geometric mean**', ...means.map(figure)],
    ],
  ),
);
