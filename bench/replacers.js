// Times `stringify` with a replacer against the first release, on 10,000 typed rows.
//
//   npm run build && node bench/replacers.js
import * as today from '../dist/index.js';
import { FIRST, loadRelease } from '../test/compatibility/releases.js';
import { race } from './timing.js';

const first = await loadRelease(FIRST);

const rowsOf = (more) =>
  Array.from({ length: 10_000 }, (_, id) => ({
    id,
    name: `user ${id}`,
    password: 'secret',
    createdAt: new Date(1.7e12 + id * 1000),
    balance: BigInt(id) * 1000n,
    tags: new Set(['a', 'b']),
    ...more,
  }));

const workloads = {
  'typed rows': rowsOf({}),
  'with 0 beside undefined': rowsOf({ retries: 0, deletedAt: undefined }),
  'with a shared object': rowsOf({ team: { name: 'core', since: new Date(5) } }),
};

const replacers = {
  'drop one key': (key, value) => (key === 'password' ? undefined : value),
  'key list': ['id', 'name', 'createdAt', 'balance', 'tags', 'deletedAt', 'team'],
  redact: (key, value) => (key === 'password' ? '***' : value),
  'copy each row': (_, value) => (value?.password ? { ...value, version: 1 } : value),
};

const results = [];
for (const [workload, rows] of Object.entries(workloads)) {
  for (const [name, replacer] of Object.entries(replacers)) {
    const { then, now } = race(
      { then: () => first.stringify(rows, replacer), now: () => today.stringify(rows, replacer) },
      9,
    );
    const round = (number) => Number(number.toFixed(2));
    results.push({
      workload,
      replacer: name,
      [`${FIRST}, ms`]: round(then),
      'today, ms': round(now),
      ratio: round(now / then),
    });
  }
}
console.table(results);
