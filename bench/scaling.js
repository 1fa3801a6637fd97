// How time, text and memory grow with ten times the data, and the peak memory of a large round trip.
// Each memory figure comes from a process of its own, which runs this file with arguments.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { GCProfiler } from 'node:v8';
import { deepGraphs } from '../test/fixtures/deep-graphs.js';
import { serializers } from './contenders.js';
import { realInputs } from './real-inputs.js';
import { figure, table } from './report.js';
import { roundTrip, workloadsOf } from './suite.js';
import { race } from './timing.js';
import { apiRecords, typedRecords } from './workloads.js';

const growing = [
  ...workloadsOf(realInputs),
  ...deepGraphs.map(({ name, count, make }) => ({
    name,
    make: (scale) => make((count / 10) * scale),
  })),
];
/** Each is 100 MB as typekeep writes it. */
const huge = [
  { name: 'API records', make: () => apiRecords(395_000) },
  { name: 'typed records', make: () => typedRecords(420_000) },
];

const workloadNamed = (name) => [...growing, ...huge].find((workload) => workload.name === name);

function memoryInUse() {
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Each measurement, with the flags of the process that makes it. All give megabytes. */
const MEASUREMENTS = {
  /** All that a round trip allocates, which bounds what it needs at once. */
  allocated: {
    // Room enough that nothing is collected on the way, and no sweeping in the background.
    flags: ['--min-semi-space-size=2048', '--max-semi-space-size=2048', '--single-threaded-gc'],
    run(name) {
      const trip = roundTrip(serializers.typekeep);
      const [small, large] = [1, 10].map((scale) => workloadNamed(name).make(scale));
      // Optimised code allocates less, and one small message is too little to measure.
      race({ small: () => trip(small) }, 9);
      const calls = Math.ceil(1e5 / serializers.typekeep.stringify(small).length);
      return [small, large].map((value) => {
        // What one collection finds dead, the next has surely freed.
        globalThis.gc();
        globalThis.gc();
        const profiler = new GCProfiler();
        profiler.start();
        const before = memoryInUse();
        for (let call = 0; call < calls; call++) trip(value);
        const after = memoryInUse();
        if (profiler.stop().statistics.length > 0) throw new Error(`${name}: memory was collected`);
        return (after - before) / calls / 2 ** 20;
      });
    },
  },
  /** The peak of a process that holds the value, the text and the copy. */
  peak: {
    // A small young generation keeps garbage from passing for need.
    flags: ['--max-semi-space-size=1'],
    run(name, contender) {
      const value = workloadNamed(name).make();
      globalThis.gc();
      const copy = roundTrip(serializers[contender])(value);
      if (copy.length !== value.length) throw new Error('The round trip failed');
      return process.resourceUsage().maxRSS / 1024;
    },
  },
};

function measureApart(measurement, ...task) {
  const flags = ['--expose-gc', '--max-old-space-size=8192', ...MEASUREMENTS[measurement].flags];
  const file = fileURLToPath(import.meta.url);
  return JSON.parse(execFileSync(process.execPath, [...flags, file, measurement, ...task]));
}

function growthOf({ name, make }) {
  const [small, large] = [make(1), make(10)];
  const timeGrowth = (copy) => {
    const times = race({ small: () => copy(small), large: () => copy(large) }, 9);
    return times.large / times.small;
  };
  const { stringify } = serializers.typekeep;
  const memory = measureApart('allocated', name);
  return [
    name,
    ...[
      timeGrowth(roundTrip(serializers.typekeep)),
      // The platform's own copy shows what the caches and the collector add. It recurses.
      deepGraphs.some((graph) => graph.name === name) ? undefined : timeGrowth(structuredClone),
      stringify(large).length / stringify(small).length,
      memory[1] / memory[0],
      memory[0],
    ].map(figure),
  ];
}

if (process.argv.length > 2) {
  const [measurement, ...task] = process.argv.slice(2);
  console.log(JSON.stringify(MEASUREMENTS[measurement].run(...task)));
} else {
  const header = [
    'Ten times the data',
    'Time ×',
    'Native time ×',
    'Text ×',
    'Memory ×',
    'MB at 1×',
  ];
  console.log(`${table(header, growing.map(growthOf))}\n`);
  const contenders = ['typekeep', 'devalue'];
  const peaks = huge.map(({ name }) => [
    name,
    ...contenders.map((contender) => figure(measureApart('peak', name, contender))),
  ]);
  console.log(table(['Peak MB, 100 MB of', ...contenders], peaks));
}
