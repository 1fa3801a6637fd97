// Usage: node bench/run.js [--chromium] [--chart]
// --chart draws docs/performance.svg anew.
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { chart } from './chart.js';
import { realInputs } from './real-inputs.js';
import { contenderTable, jsonTable, ratioTable } from './report.js';
import { measure } from './suite.js';

const { values: flags } = parseArgs({
  options: { chromium: { type: 'boolean' }, chart: { type: 'boolean' } },
});

const { results, runtime } = flags.chromium
  ? await (await import('./in-chromium.js')).measureInChromium(realInputs)
  : { results: measure(realInputs), runtime: `Node ${process.versions.node}` };

const sections = [
  `## ${runtime}, ${cpus().length} × ${cpus()[0].model}`,
  ratioTable(results),
  jsonTable(results),
  contenderTable('Round trip, ms', results, 'trips'),
  contenderTable('Deep copy, ms', results, 'clones'),
  contenderTable('Document, kB', results, 'sizes', 1000),
];
console.log(sections.join('\n\n'));
if (flags.chart)
  writeFileSync(new URL('../docs/performance.svg', import.meta.url), chart(results, runtime));
