// Bundles what a user would import, and fails if a bundle has outgrown its budget.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import terser from '@rollup/plugin-terser';
import { rollup } from 'rollup';
import { table } from './report.js';

// Just above today's sizes, so that growth is a decision.
const BUDGETS = [
  ['createCodec, date', 18_650],
  ['createCodec, everyday', 23_250],
  ['createCodec, builtin', 27_250],
  ['Typeson, date', 33_000],
  ['Typeson, builtin', 41_100],
  ['stringify, parse', 50_850],
  ['clone', 4_480],
];

const root = fileURLToPath(new URL('../dist/esm/index.js', import.meta.url));

async function gzippedSize(names) {
  const consumer = {
    name: 'consumer',
    resolveId: (id) => (id === 'consumer' ? id : null),
    load: (id) => (id === 'consumer' ? `export { ${names} } from ${JSON.stringify(root)};` : null),
  };
  // Bundlers take `moduleSideEffects` from `sideEffects` in package.json.
  const bundle = await rollup({
    input: 'consumer',
    plugins: [consumer],
    treeshake: { moduleSideEffects: false },
  });
  const { output } = await bundle.generate({ format: 'es', plugins: [terser()] });
  return gzipSync(output[0].code, { level: 9 }).length;
}

const rows = [];
for (const [names, budget] of BUDGETS)
  rows.push([`\`${names}\``, await gzippedSize(names), budget]);
console.log(table(['Import', 'Bytes, minified and gzipped', 'Budget'], rows));
if (rows.some(([, size, budget]) => size > budget)) process.exitCode = 1;
