// dist/esm: one module for each source file, so that bundlers can leave out those that go unused.
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { entryPoints } from '../entry-points.js';
import { takeDeclarations } from './declarations.js';
import { manifest } from './manifest.js';
import { outDir } from './paths.js';
import { shakable } from './printers.js';
import { restoreStaticFields } from './static-fields.js';

const dir = `${outDir}/esm`;

/** The patterns `types/*` and `presets/*` in `exports` also match subfolders, so those move away. */
const fileNameOf = ({ name }) =>
  /^(types|presets)\/.+\//.test(name) ? 'internal/[name].js' : '[name].js';

export const modules = {
  input: entryPoints,
  plugins: [
    nodeResolve(),
    typescript({
      // `npm run typecheck` does the checking, which would slow every install from git.
      compilerOptions: { noCheck: true, declaration: true, outDir: dir },
      transformers: { after: [restoreStaticFields] },
    }),
    takeDeclarations,
    manifest('module', ['./polyfills/auto.js']),
    shakable,
  ],
  output: {
    dir,
    format: 'es',
    preserveModules: true,
    preserveModulesRoot: '.',
    entryFileNames: fileNameOf,
  },
};
