// dist/cjs, which Node loads for `require` and for `import`. Node pays for each file, so all but
// the polyfills is one chunk. The entry points re-export from it, and so share classes and state.
import { posix } from 'node:path';
import { entryPoints } from '../entry-points.js';
import { placeDeclarations } from './declarations.js';
import { defaultAlias } from './default-alias.js';
import { manifest } from './manifest.js';
import { compiled, outDir } from './paths.js';
import { readable } from './printers.js';

/** Rollup places the polyfills by itself, and keeps what installs them in `polyfills/auto`. */
const chunkOf = (id) => (id.startsWith(compiled('polyfills/')) ? undefined : 'library');

/** Rollup's own stand-in for `import.meta.url` reads `document`, which jsdom may have set. */
const moduleUrl = { name: 'module-url', resolveImportMeta: () => '__filename' };

/** Gives each entry point an ES module, since `import` alone would get the default export wrong. */
const importWrappers = {
  name: 'import-wrappers',
  generateBundle(_, bundle) {
    for (const { isEntry, fileName, exports } of Object.values(bundle)) {
      if (!isEntry) continue;
      const names = [...exports.filter((name) => name !== 'default'), ...defaultAlias(exports)];
      const clause = names.length > 0 ? `export { ${names.join(', ')} } from` : 'import';
      const source = `${clause} './${posix.basename(fileName)}';\n`;
      this.emitFile({ type: 'asset', fileName: fileName.replace(/js$/, 'mjs'), source });
    }
  },
};

export const nodeBundle = {
  input: Object.fromEntries(entryPoints.map((path) => [path.replace(/\.ts$/, ''), compiled(path)])),
  plugins: [
    moduleUrl,
    readable,
    importWrappers,
    placeDeclarations,
    manifest('commonjs', ['./polyfills/auto.js', './polyfills/auto.mjs']),
  ],
  output: {
    dir: `${outDir}/cjs`,
    format: 'cjs',
    exports: 'named',
    manualChunks: chunkOf,
    chunkFileNames: 'chunks/[name].js',
    hoistTransitiveImports: false,
    generatedCode: 'es2015',
  },
};
