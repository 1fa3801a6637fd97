// Single files for pages without a bundler, under the names that typeson and typeson-registry use.
import { basename } from 'node:path';
import { specModules } from '../entry-points.js';
import { compiled, outDir } from './paths.js';
import { inLines, minified } from './printers.js';

const GLOBAL = 'TypesonNamespace';

/** Repeats each whole bundle under the file name, and with the global, that typeson gives it. */
const typesonNames = {
  name: 'typeson-names',
  generateBundle({ format }, bundle) {
    const [{ fileName, code }] = Object.values(bundle);
    const suffix = fileName.includes('.min.') ? '.min.js' : '.js';
    const [kind, source] =
      format === 'es'
        ? ['esm', `export * from './${fileName}';\n`]
        : ['umd', code.replace(`.${GLOBAL}`, '.Typeson')];
    this.emitFile({ type: 'asset', fileName: `typeson.${kind}${suffix}`, source });
  },
};

// As `sideEffects` in package.json says.
const treeshake = { moduleSideEffects: false };

const umd = { format: 'umd', name: GLOBAL };

export const wholeScripts = {
  input: compiled('index.ts'),
  plugins: [typesonNames],
  treeshake,
  output: [
    { file: `${outDir}/index.js`, format: 'es', plugins: [inLines] },
    { file: `${outDir}/index.min.js`, format: 'es', plugins: [minified] },
    // Minified as well, since the package holds this script four times.
    { file: `${outDir}/index.umd.cjs`, ...umd, plugins: [minified] },
    { file: `${outDir}/index.umd.min.cjs`, ...umd, plugins: [minified] },
  ],
};

/** A script that sets one global to a type or preset. As in typeson-registry, the file names it. */
function specScript(path) {
  const name = basename(path, '.ts').replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const input = `\0${path}`;
  const defaultOnly = {
    name: 'default-only',
    resolveId: (id) => (id === input ? input : null),
    load: (id) =>
      id === input ? `export { default } from ${JSON.stringify(compiled(path))};` : null,
  };
  return {
    input,
    plugins: [defaultOnly, minified],
    treeshake,
    output: { file: `${outDir}/${path.replace(/\.ts$/, '.umd.cjs')}`, format: 'umd', name },
  };
}

export const specScripts = specModules.map(specScript);
