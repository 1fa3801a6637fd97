// Single files for pages without a bundler, under the names that typeson and typeson-registry use.
import { basename, relative } from 'node:path';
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

/** Wraps CommonJS, so that its default export goes to `require`, to an AMD loader or to a global. */
const asUmd = (name, commonJs) => `(function (load) {
  if (typeof exports === 'object' && typeof module !== 'undefined') module.exports = load();
  else if (typeof define === 'function' && define.amd) define(load);
  else globalThis.${name} = load();
})(function () {
  'use strict';
  const module = {};
  ${commonJs}
  return module.exports.default;
});`;

/**
 * A script for each type and preset, from dist/esm. As in typeson-registry, the file names its
 * global. There are dozens, which esbuild makes twenty times as fast as Rollup.
 */
export async function writeSpecScripts() {
  const { outputFiles } = await esbuild.build({
    entryPoints: specModules.map((path) => `dist/esm/${path.replace(/\.ts$/, '.js')}`),
    bundle: true,
    format: 'cjs',
    outdir: 'dist',
    outExtension: { '.js': '.umd.cjs' },
    write: false,
  });
  for (const { path, text } of outputFiles) {
    const name = basename(path, '.umd.cjs').replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    write(relative('dist', path), minified(asUmd(name, text)));
  }
}
