// Single files for pages without a bundler, under the names that typeson and typeson-registry use.
import { basename } from 'node:path';
import * as esbuild from 'esbuild';
import { specModules } from '../entry-points.js';
import { write } from './output.js';
import { minified } from './printers.js';

/**
 * The whole package, as an ES module and as a script that sets a global. All are minified, whatever
 * their names, since there are six of them. A page that wants readable code can import dist/esm.
 */
export async function writeWholeScripts(linked) {
  const codeAs = async (options) => (await linked.generate(options)).output[0].code;

  const module = minified(await codeAs({ format: 'es' }), 'es');
  write('index.js', module);
  write('index.min.js', module);
  write('typeson.esm.js', "export * from './index.js';\n");
  write('typeson.esm.min.js', "export * from './index.min.js';\n");

  for (const [name, paths] of [
    ['TypesonNamespace', ['index.umd.cjs', 'index.umd.min.cjs']],
    ['Typeson', ['typeson.umd.js', 'typeson.umd.min.js']],
  ]) {
    const script = minified(await codeAs({ format: 'umd', name }));
    for (const path of paths) write(path, script);
  }
}

/** Wraps code that sets `exported`, so that its value goes to `require`, an AMD loader or a global. */
const asUmd = (name, code) => `(function (load) {
  if (typeof exports === 'object' && typeof module !== 'undefined') module.exports = load();
  else if (typeof define === 'function' && define.amd) define(load);
  else globalThis.${name} = load();
})(function () {
  'use strict';
  let exported;
  ${code}
  return exported;
});`;

/** As in typeson-registry, the file of a type or preset names its global. */
async function writeSpecScript(source) {
  const path = source.replace(/\.ts$/, '');
  const contents = `import spec from './esm/${path}.js'; exported = spec;`;
  const { outputFiles } = await esbuild.build({
    stdin: { contents, resolveDir: 'dist' },
    bundle: true,
    format: 'esm',
    write: false,
  });
  const name = basename(path).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  write(`${path}.umd.cjs`, minified(asUmd(name, outputFiles[0].text)));
}

/** There are dozens, which esbuild makes from dist/esm many times as fast as Rollup. */
export const writeSpecScripts = () => Promise.all(specModules.map(writeSpecScript));
