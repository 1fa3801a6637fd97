// dist/esm: one module for each source file, so that bundlers can leave out those that go unused.
import { transformSync } from 'esbuild';
import { write, writeManifest } from './output.js';
import { readable } from './printers.js';

/** The patterns `types/*` and `presets/*` in `exports` also match subfolders, so those move away. */
const fileNameOf = ({ name }) =>
  /^(types|presets)\/.+\//.test(name) ? 'internal/[name].js' : '[name].js';

/** Bundlers must see `@__PURE__` comments. Our printer would drop them, and esbuild drops only the others. */
const print = (code) =>
  code.includes('__PURE__') ? transformSync(code).code : readable(code, 'es');

/** Gives `{name, exports}` for each entry point, where a name is like `types/date`. */
export async function writeModules(linked) {
  const { output } = await linked.generate({
    format: 'es',
    preserveModules: true,
    preserveModulesRoot: '.',
    entryFileNames: fileNameOf,
  });
  for (const { fileName, code } of output) {
    write(`esm/${fileName}`, print(code));
  }
  writeManifest('esm', 'module');
  return output.filter(({ isEntry }) => isEntry);
}
