import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import terser from '@rollup/plugin-terser';
import ts from 'typescript';

const outDir = process.env.TYPEKEEP_OUT_DIR ?? 'dist';
const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
  ts.sys,
  '.',
);

const modulesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name}`);

const specModules = [...modulesIn('types'), ...modulesIn('presets')];
const entries = [
  'index.ts',
  'clone/index.ts',
  'polyfills/index.ts',
  'polyfills/auto.ts',
  'polyfills/createObjectURL.ts',
  ...specModules,
].filter(existsSync);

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

let declared;

/** Puts the declarations beside the modules. The folder's package.json tells their format. */
const declarations = {
  name: 'declarations',
  generateBundle({ format }) {
    if (!declared) {
      declared = new Map();
      ts.createProgram(entries, {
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

/** A script that sets one global to a type or preset, under the name of its export. */
function specScript(input) {
  const [, name] = /^export default (\w+);/m.exec(readFileSync(input, 'utf8'));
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

rmSync(outDir, { recursive: true, force: true });

export default [
  {
    input: entries,
    external: (id) => /^(node:|canvas$|@napi-rs\/|jsdom)/.test(id),
    plugins: [typescript, declarations],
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
    plugins: [typescript],
    output: [
      { file: `${outDir}/index.js`, format: 'es' },
      {
        file: `${outDir}/index.min.js`,
        format: 'es',
        plugins: [terser({ keep_classnames: /^(Typeson|Undefined)/ })],
      },
      { file: `${outDir}/index.umd.cjs`, format: 'umd', name: 'TypesonNamespace' },
      {
        file: `${outDir}/index.umd.min.cjs`,
        format: 'umd',
        name: 'TypesonNamespace',
        plugins: [terser({ keep_classnames: /^(Typeson|Undefined)/ })],
      },
    ],
  },
  ...specModules.map(specScript),
];
