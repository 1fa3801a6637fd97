// How time, text and memory grow with ten times the data, and the peak memory of a large round trip.
// Each memory figure comes from a process of its own, which runs this file with arguments.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { deepGraphs } from '../test/fixtures/deep-graphs.js';
import { serializers } from './contenders.js';
import { realInputs } from './real-inputs.js';
import { figure, table } from './report.js';
import { workloadsOf } from './suite.js';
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

/** The megabytes that a round trip adds to the peak of a process that holds the value. */
function addedMemory(contender, name, scale) {
  const { stringify, parse } = serializers[contender];
  const value = [...growing, ...huge]
    .find((workload) => workload.name === name)
    .make(Number(scale));
  globalThis.gc();
  const before = process.resourceUsage().maxRSS;
  const copy = parse(stringify(value));
  const peak = process.resourceUsage().maxRSS;
  if (typeof copy !== typeof value) throw new Error('The round trip failed');
  return { added: (peak - before) / 1024, peak: peak / 1024 };
}

function memoryOf(...task) {
  // A small young generation keeps garbage from passing for need.
  const flags = ['--expose-gc', '--max-old-space-size=8192', '--max-semi-space-size=1'];
  return JSON.parse(
    execFileSync(process.execPath, [...flags, fileURLToPath(import.meta.url), ...task]),
  );
}

function growthOf({ name, make }) {
  const { stringify, parse } = serializers.typekeep;
  const [small, large] = [make(1), make(10)];
  const times = race(
    { small: () => parse(stringify(small)), large: () => parse(stringify(large)) },
    9,
  );
  const memory = [1, 10].map((scale) => figure(memoryOf('typekeep', name, scale).added));
  return [
    name,
    figure(times.large / times.small),
    figure(stringify(large).length / stringify(small).length),
    ...memory,
  ];
}

if (process.argv.length > 2) {
  console.log(JSON.stringify(addedMemory(...process.argv.slice(2))));
} else {
  const header = ['Ten times the data', 'Time ×', 'Text ×', 'Added MB, 1×', 'Added MB, 10×'];
  console.log(`${table(header, growing.map(growthOf))}\n`);
  const contenders = ['typekeep', 'devalue'];
  const peaks = huge.map(({ name }) => [
    name,
    ...contenders.map((contender) => figure(memoryOf(contender, name, 1).peak)),
  ]);
  console.log(table(['Peak MB, 100 MB of', ...contenders], peaks));
}
