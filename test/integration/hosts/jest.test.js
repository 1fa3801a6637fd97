import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import test from 'ava';
import { modules } from './packages.js';

const earlier = createRequire(`${modules}/`);
const current = createRequire(import.meta.url);

for (const [title, { resolve }, name] of [
  ['Jest 29', earlier, 'jest29'],
  ['the current Jest', current, 'jest'],
]) {
  test.serial(
    `${title}: the window's objects and compiled generators are never copied`,
    async (t) => {
      const babel = { presets: [earlier.resolve('@babel/preset-env')] };
      const config = {
        rootDir: join(modules, '../jest'),
        testRegex: 'test\\.cjs$',
        testEnvironment: resolve('jest-environment-jsdom'),
        transform: { 'test\\.cjs$': [resolve('babel-jest'), babel] },
      };
      const args = [resolve(`${name}/bin/jest`), '--json', '--config', JSON.stringify(config)];
      const { stdout } = await promisify(execFile)(process.execPath, args);
      t.like(JSON.parse(stdout), { numPassedTests: 14, numFailedTests: 0 });
    },
  );
}
