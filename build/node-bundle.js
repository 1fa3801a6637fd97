// dist/cjs, which Node loads. The code is there once, as CommonJS, which Jest can load too.
import { sep } from 'node:path';
import { entryPoints } from '../entry-points.js';
import { compiledPath } from './compile.js';
import { asFactory, lazyStreams } from './lazy-streams.js';
import { MINI } from './node-mini.js';
import { write, writeManifest } from './output.js';
import { readable } from './printers.js';

const isIn = (room, path) => path.startsWith(compiledPath(room) + sep);

/** Node pays for each file that it opens, so whatever the root needs at once is one chunk. */
function chunkOf(path) {
  if (isIn('polyfills', path) || isIn('indexeddb', path)) return undefined;
  return isIn('streams', path) ? 'streams' : 'library';
}

/** Rollup's own stand-in for `import.meta.url` reads `document`, which jsdom may have set. */
const moduleUrl = { name: 'module-url', resolveImportMeta: () => '__filename' };

export async function writeNodeBundle(link) {
  const withEngine = entryPoints.filter((path) => path !== MINI);
  const linked = await link(withEngine, [lazyStreams]);
  const { output } = await linked.generate({
    format: 'cjs',
    exports: 'named',
    generatedCode: 'es2015',
    chunkFileNames: 'chunks/[name].js',
    manualChunks: chunkOf,
    hoistTransitiveImports: false,
    plugins: [moduleUrl],
  });
  for (const { name, fileName, code } of output) {
    write(`cjs/${fileName}`, readable(name === 'streams' ? asFactory(code) : code));
  }
  writeManifest('cjs', 'commonjs');
}
