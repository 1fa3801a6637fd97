// dist/esm: one module for each source file, so that bundlers can leave out those that go unused.
import { write, writeManifest } from './output.js';
import { readable } from './printers.js';

/** The patterns `types/*` and `presets/*` in `exports` also match subfolders, so those move away. */
const fileNameOf = ({ name }) =>
  /^(types|presets)\/.+\//.test(name) ? 'internal/[name].js' : '[name].js';

/** Bundlers must see these comments, which the printer would drop. */
const hasAnnotations = (code) => code.includes('__PURE__') || code.includes('__NO_SIDE_EFFECTS__');

/** Gives `{name, exports}` for each entry point, where a name is like `types/date`. */
export async function writeModules(linked) {
  const { output } = await linked.generate({
    format: 'es',
    preserveModules: true,
    preserveModulesRoot: '.',
    entryFileNames: fileNameOf,
  });
  for (const { fileName, code } of output) {
    write(`esm/${fileName}`, hasAnnotations(code) ? code : readable(code, 'es'));
  }
  writeManifest('esm', 'module');
  return output.filter(({ isEntry }) => isEntry);
}
