// Races toStream and fromStream against turbo-stream and seroval, from a value to bytes and back.
// Usage: node bench/value-streams.js [--cpu], where --cpu counts processor time, not the clock's.
import { deepStrictEqual } from 'node:assert';
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const peers = new URL('value-streams/', import.meta.url);
if (!existsSync(new URL('node_modules', peers))) {
  execSync('npm ci', { cwd: peers, stdio: 'inherit' });
}
const { contenders } = await import('./value-streams/contenders.js');

const row = (id) => ({
  id,
  name: `Customer ${id}`,
  email: `customer${id}@example.com`,
  balance: id / 4,
  isActive: id % 3 > 0,
  joined: new Date(1.7e12 + id * 1000),
  tags: ['new', 'open'],
});

async function* rows(count) {
  for (let id = 0; id < count; id++) yield row(id);
}

/** Each run gives what arrived, which is checked once. */
const WORKLOADS = {
  '1,000 promises': {
    count: 1000,
    calls: 3,
    rounds: 25,
    async run(trip, count) {
      const promises = Array.from({ length: count }, async (_, id) => row(id));
      return Promise.all((await trip({ promises })).promises);
    },
  },
  '100,000 streamed rows': {
    count: 100_000,
    calls: 1,
    rounds: 5,
    async run(trip, count, isChecked) {
      const arrived = [];
      for await (const each of (await trip({ rows: rows(count) })).rows) {
        if (isChecked) arrived.push(each);
      }
      return arrived;
    },
  },
};

function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const now = process.argv.includes('--cpu') ? processorTime : () => performance.now();
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The method of timing.js, for tasks that are awaited: the median of the ratios within a round. */
async function race({ run, count, calls, rounds }) {
  const runners = Object.values(contenders).map((trip) => ({ trip, samples: [] }));
  const expected = Array.from({ length: count }, (_, id) => row(id));
  for (const { trip } of runners) deepStrictEqual(await run(trip, count, true), expected);
  // The first round only warms up.
  for (let round = -1; round < rounds; round++) {
    for (const { trip, samples } of round % 2 ? runners.toReversed() : runners) {
      const start = now();
      for (let call = 0; call < calls; call++) await run(trip, count, false);
      if (round >= 0) samples.push((now() - start) / calls);
    }
  }
  const first = runners[0].samples;
  return runners.map(
    ({ samples }) => median(samples.map((time, round) => time / first[round])) * median(first),
  );
}

const names = Object.keys(contenders);
console.log(`Node ${process.versions.node}, milliseconds for a round trip through bytes\n`);
console.log(`| Workload | ${names.join(' | ')} |\n| --- |${' ---: |'.repeat(names.length)}`);
for (const [name, workload] of Object.entries(WORKLOADS)) {
  const times = await race(workload);
  console.log(`| ${name} | ${times.map((time) => time.toFixed(1)).join(' | ')} |`);
}
