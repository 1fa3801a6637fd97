// Usage: node bench/run.js [--only <part of a workload's name>]... [--chromium] [--chart]
// --chart draws docs/performance.svg anew. The cold start runs too, unless workloads are chosen.
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { chart } from './chart.js';
import { coldStartTable } from './cold-start.js';
import { realInputs } from './real-inputs.js';
import { contenderTable, entryTable, jsonTable, ratioTable } from './report.js';
import { measure } from './suite.js';

const { values: flags } = parseArgs({
  options: {
    only: { type: 'string', multiple: true },
    chromium: { type: 'boolean' },
    chart: { type: 'boolean' },
  },
});

const { results, runtime } = flags.chromium
  ? await (await import('./in-chromium.js')).measureInChromium(realInputs, flags.only)
  : { results: measure(realInputs, flags.only), runtime: `Node ${process.versions.node}` };

const sections = [
  `## ${runtime}, ${cpus().length} × ${cpus()[0].model}`,
  ratioTable(results),
  ...(results.some(({ parses }) => parses) ? [jsonTable(results)] : []),
  entryTable(results),
  contenderTable('Round trip, ms', results, 'trips'),
  contenderTable('Deep copy, ms', results, 'clones'),
  contenderTable('Document, kB', results, 'sizes', 1000),
];
if (!flags.only && !flags.chromium) sections.push(coldStartTable());
console.log(sections.join('\n\n'));
if (flags.chart)
  writeFileSync(new URL('../docs/performance.svg', import.meta.url), chart(results, runtime));
