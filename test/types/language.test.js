import { execFileSync } from 'node:child_process';
import test from 'ava';
import { reactive } from 'vue';
import { stringify } from '../../index.ts';
import { fails } from '../support/failures.js';
import { roundTrip } from '../support/trips.js';
import { listDocument } from '../support/web/documents.js';

test('reactive collections are read through their proxies', (t) => {
  const make = () => ({ m: new Map([[1, { d: new Date(1) }]]), s: new Set([1]) });
  t.deepEqual(roundTrip(reactive(make())), make());
});

test('the holes of an array take no memory', (t) => {
  const script = `
    import { readFileSync } from 'node:fs';
    import { parse } from './index.ts';
    const { v } = parse(readFileSync(0));
    console.log(v.length, v[0].length, Object.keys(v[0]).length);`;
  const flags = ['--import=tsx', '--max-old-space-size=100', '--input-type=module', '-e', script];
  for (const [payload, keys] of [
    [{ length: 1020 }, 0],
    [{ length: 1020, 1000: 1 }, 1],
  ]) {
    const input = listDocument('arrayNonindexKeys', Array(20_000).fill(payload));
    t.is(
      execFileSync(process.execPath, flags, { input, encoding: 'utf8' }),
      `20000 1020 ${keys}\n`,
    );
  }
});

test('a proxy that stands for a primitive is refused, rather than written as {}', (t) => {
  // As @legendapp/state makes them.
  const count = new Proxy(Object.create(null), { has: (_target, key) => key in 5 });
  fails(t, () => stringify({ count }), 'UNSUPPORTED_VALUE', 'count', /Write a snapshot/);
});
