// dist/cjs, which Node loads: `.js` for `require` and `.mjs` for `import`. Node pays for each file and
// each byte, so all but the polyfills is one minified chunk. The entry points re-export from it,
// and so share classes and state.
import { entryPoints } from '../entry-points.js';
import { placeDeclarations } from './declarations.js';
import { manifest } from './manifest.js';
import { compiled, outDir } from './paths.js';
import { inLines } from './printers.js';

/** Rollup places the polyfills by itself, and keeps what installs them in `polyfills/auto`. */
const chunkOf = (id) =>
  ['polyfills/', 'mini/', 'indexeddb/'].some((room) => id.startsWith(compiled(room)))
    ? undefined
    : 'library';

/** Rollup's own stand-in for `import.meta.url` reads `document`, which jsdom may have set. */
const moduleUrl = { name: 'module-url', resolveImportMeta: () => '__filename' };

const layout = {
  dir: `${outDir}/cjs`,
  manualChunks: chunkOf,
  hoistTransitiveImports: false,
  minifyInternalExports: true,
  generatedCode: 'es2015',
};

export const nodeBundle = {
  input: Object.fromEntries(entryPoints.map((path) => [path.replace(/\.ts$/, ''), compiled(path)])),
  plugins: [inLines],
  output: [
    {
      ...layout,
      format: 'cjs',
      exports: 'named',
      chunkFileNames: 'chunks/[name].js',
      plugins: [
        moduleUrl,
        placeDeclarations,
        manifest('commonjs', ['./polyfills/auto.js', './polyfills/auto.mjs']),
      ],
    },
    { ...layout, format: 'es', entryFileNames: '[name].mjs', chunkFileNames: 'chunks/[name].mjs' },
  ],
};
