// Installs the private packages that are missing, then runs ava here with the given arguments.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureInstalled } from './support/packages.js';

const here = fileURLToPath(new URL('.', import.meta.url));

const PACKAGES = [
  '.',
  'release/projects/indexeddbshim',
  'release/projects/runtimes',
  '../../examples/with-packages',
];

for (const folder of PACKAGES) ensureInstalled(join(here, folder));

const { status } = spawnSync(
  process.execPath,
  ['node_modules/.bin/ava', ...process.argv.slice(2)],
  { cwd: here, stdio: 'inherit' },
);
process.exitCode = status ?? 1;
