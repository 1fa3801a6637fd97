import { readFileSync, rmSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import terser from '@rollup/plugin-terser';
import ts from 'typescript';
import { entryPoints, specModules } from './entry-points.js';

const outDir = process.env.TYPEKEEP_OUT_DIR ?? 'dist';
const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
  ts.sys,
  '.',
);

const transpiled = new Map();

/** Strips types, once a file for all the bundles. */
const typescript = {
  name: 'typescript',
  resolveId: (source, importer) =>
    importer && source.startsWith('.')
      ? resolve(dirname(importer), source.replace(/\.js$/, '.ts'))
      : null,
  load(id) {
    if (!transpiled.has(id)) {
      const compilerOptions = { ...options, module: ts.ModuleKind.ESNext };
      transpiled.set(
        id,
        ts.transpileModule(readFileSync(id, 'utf8'), { compilerOptions }).outputText,
      );
    }
    return transpiled.get(id);
  },
};

/** Rollup's own stand-in for `import.meta.url` reads `document`, which jsdom may have set. */
const moduleUrl = {
  name: 'module-url',
  resolveImportMeta: (_, { format }) => (format === 'cjs' ? '__filename' : null),
};

let declared;

/** Puts the declarations beside the modules. The folder's package.json tells their format. */
const declarations = {
  name: 'declarations',
  generateBundle({ format }) {
    if (!declared) {
      declared = new Map();
      ts.createProgram(entryPoints, {
        ...options,
        noEmit: false,
        declaration: true,
        emitDeclarationOnly: true,
      }).emit(undefined, (name, text) => declared.set(relative('.', name), text));
    }
    for (const [fileName, source] of declared) this.emitFile({ type: 'asset', fileName, source });
    const manifest = {
      type: format === 'cjs' ? 'commonjs' : 'module',
      sideEffects: ['./polyfills/auto.js'],
    };
    this.emitFile({ type: 'asset', fileName: 'package.json', source: JSON.stringify(manifest) });
  },
};

/** A script that sets one global to a type or preset. As in typeson-registry, the file names it. */
function specScript(input) {
  const name = basename(input, '.ts').replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const entry = `\0${input}`;
  const defaultOnly = {
    name: 'default-only',
    resolveId: (source, importer) =>
      source === entry ? entry : importer === entry ? resolve(source) : null,
    load: (id) => (id === entry ? `export { default } from ${JSON.stringify(input)};` : null),
  };
  return {
    input: entry,
    plugins: [defaultOnly, typescript],
    output: { file: `${outDir}/${input.replace(/\.ts$/, '.umd.cjs')}`, format: 'umd', name },
  };
}

const GLOBAL = 'TypesonNamespace';

const minify = terser({ keep_classnames: /^(Typeson|Undefined)/ });

/** Repeats each whole bundle under the file name, and with the global, that typeson gives it. */
const typesonScripts = {
  name: 'typeson-scripts',
  generateBundle({ format }, bundle) {
    const [{ fileName, code }] = Object.values(bundle);
    const suffix = fileName.includes('.min.') ? '.min.js' : '.js';
    this.emitFile(
      format === 'es'
        ? {
            type: 'asset',
            fileName: `typeson.esm${suffix}`,
            source: `export * from './${fileName}';\n`,
          }
        : {
            type: 'asset',
            fileName: `typeson.umd${suffix}`,
            source: code.replace(`.${GLOBAL}`, '.Typeson'),
          },
    );
  },
};

rmSync(outDir, { recursive: true, force: true });

export default [
  {
    input: entryPoints,
    external: (id) => /^(node:|canvas$|@napi-rs\/|jsdom)/.test(id),
    plugins: [typescript, moduleUrl, declarations],
    output: [
      { dir: `${outDir}/esm`, format: 'es', preserveModules: true },
      {
        dir: `${outDir}/cjs`,
        format: 'cjs',
        preserveModules: true,
        exports: 'named',
        generatedCode: 'es2015',
      },
    ],
  },
  {
    input: 'index.ts',
    plugins: [typescript, typesonScripts],
    output: [
      { file: `${outDir}/index.js`, format: 'es' },
      { file: `${outDir}/index.min.js`, format: 'es', plugins: [minify] },
      { file: `${outDir}/index.umd.cjs`, format: 'umd', name: GLOBAL },
      { file: `${outDir}/index.umd.min.cjs`, format: 'umd', name: GLOBAL, plugins: [minify] },
    ],
  },
  ...specModules.map(specScript),
];
