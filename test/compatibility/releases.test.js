// Programs and documents of the releases keep working. For a longer run, or on other programs:
//
//   PROGRAMS=5000 SEED=7 npx ava test/compatibility/releases.test.js
import test from 'ava';
import fc from 'fast-check';
import { changesSince, describe, outcomeDifference } from './compare.js';
import { allowanceFor, differences } from './differences.js';
import { programKinds } from './programs.js';
import { FIRST, SECOND } from './releases.js';

const numRuns = Number(process.env.PROGRAMS ?? 300);
const seed = Number(process.env.SEED ?? 1);

for (const [kind, programs] of Object.entries(programKinds)) {
  test.serial(`${kind}: seeded programs give what the releases gave`, async (t) => {
    const breaks = [];
    let compared = 0;
    for (const program of fc.sample(programs, { numRuns, seed })) {
      for (const release of [FIRST, SECOND]) {
        const changes = await changesSince(release, program);
        if (changes) compared++;
        for (const change of changes ?? []) {
          if (!(await allowanceFor(change))) breaks.push(describe(change));
        }
      }
    }
    t.true(compared > numRuns, 'Each program runs on the second release, and some on the first.');
    const shortest = breaks.sort((a, b) => a.length - b.length).slice(0, 5);
    t.is(breaks.length, 0, shortest.join('\n\n'));
  });
}

for (const row of differences) {
  test.serial(`a listed difference is real: ${row.what}`, async (t) => {
    for (const release of row.releases) {
      const [change] = await changesSince(release, row.example);
      t.true(change !== undefined && (await row.isCorrection(change)), release);
    }
  });

  test.serial(`a listed difference excuses no other result: ${row.what}`, async (t) => {
    const [change] = await changesSince(row.releases[0], row.example);
    for (const now of [{ value: 'another value' }, { error: new RangeError('another error') }]) {
      const summary = await outcomeDifference(now, change.then);
      t.is(await allowanceFor({ ...change, now, summary }), undefined);
    }
  });
}
