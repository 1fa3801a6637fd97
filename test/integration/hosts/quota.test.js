import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import test from 'ava';
import { runtimes } from '../release/runtimes.js';
import { modules } from './packages.js';

// Node 26 has a QuotaExceededError of its own, and Node 24 has none.
for (const name of ['Node 24', 'Node 26']) {
  test(`${name}: the shim keeps the amounts of jsdom's QuotaExceededError`, (t) => {
    const output = execFileSync(runtimes[name][0], [join(modules, '../quota.mjs')]);
    t.deepEqual(JSON.parse(output), [
      ['QuotaExceededError', 'm', 0, 2],
      ['QuotaExceededError', '', null, null],
    ]);
  });
}
