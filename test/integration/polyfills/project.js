// Sets up a user's project outside the repository, where only the chosen packages can be found.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { repositoryRoot } from '../support/server.js';

const here = dirname(fileURLToPath(import.meta.url));

export const installedPackages = join(here, '../node_modules');

/** Each of the optional peers, and neither. */
export const CANVAS_CHOICES = [['canvas'], ['@napi-rs/canvas'], []];

/**
 * Copies a folder of `projects`, installs the built package in it as `name`, and links `packages`.
 * `node(...args)` runs Node there and gives its output, or throws with all that it printed.
 */
export function createProject(t, template, packages, name = 'typekeep') {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'typekeep-')));
  t.teardown(() => rmSync(root, { recursive: true }));
  for (const folder of ['shared', template]) {
    cpSync(join(here, 'projects', folder), root, { recursive: true });
  }
  for (const path of ['package.json', 'dist/esm', 'dist/cjs']) {
    cpSync(join(repositoryRoot, path), join(root, 'node_modules', name, path), { recursive: true });
  }
  for (const linked of packages) {
    const path = join(root, 'node_modules', linked);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(join(installedPackages, linked), path, 'junction');
  }
  const env = {
    ...process.env,
    NODE_PATH: '',
    CANVAS: packages.find((one) => /canvas/.test(one)) ?? '',
  };
  const node = (...args) =>
    new Promise((resolve, reject) => {
      execFile(
        process.execPath,
        args,
        { cwd: root, env, timeout: 120_000 },
        (error, stdout, stderr) => (error ? reject(new Error(stdout + stderr)) : resolve(stdout)),
      );
    });
  return { root, node };
}
