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

export const DEXIE_PACKAGES = ['dexie', 'dexie-export-import', 'fake-indexeddb'];

/** Gives the counts of passed and of all tests, from the JSON report of Jest or Vitest. */
export function summaryOf(output) {
  const { numPassedTests, numTotalTests } = JSON.parse(output.slice(output.indexOf('{"num')));
  return [numPassedTests, numTotalTests];
}

/**
 * Copies a folder of `projects`, installs the built package in it as `name`, and links `packages`.
 * `links` gives the paths of further packages, by name.
 * `node(...args)` runs Node there and gives its output, or throws with all that it printed.
 */
export function createProject(t, template, packages, options = {}) {
  const { name = 'typekeep', links = {}, execPath = process.execPath } = options;
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'typekeep-')));
  t.teardown(() => rmSync(root, { recursive: true }));
  for (const folder of ['shared', template]) {
    cpSync(join(here, 'projects', folder), root, { recursive: true });
  }
  for (const path of ['package.json', 'dist/esm', 'dist/cjs']) {
    cpSync(join(repositoryRoot, path), join(root, 'node_modules', name, path), { recursive: true });
  }
  const installed = packages.map((linked) => [linked, join(installedPackages, linked)]);
  for (const [linked, target] of [...installed, ...Object.entries(links)]) {
    const path = join(root, 'node_modules', linked);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(target, path, 'junction');
  }
  const env = {
    ...process.env,
    NODE_PATH: '',
    CANVAS: packages.find((one) => /canvas/.test(one)) ?? '',
  };
  const node = (...args) =>
    new Promise((resolve, reject) => {
      execFile(execPath, args, { cwd: root, env, timeout: 120_000 }, (error, stdout, stderr) =>
        error ? reject(new Error(stdout + stderr)) : resolve(stdout),
      );
    });
  return { root, node };
}
