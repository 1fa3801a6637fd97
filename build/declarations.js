// The declarations ship once, in dist/cjs, beside the code that Node runs. Those of dist/esm
// re-export them, so that a class is one type whether it was imported or required.
import { posix, resolve } from 'node:path';
import ts from 'typescript';
import { write } from './output.js';

function reExportOf({ name, exports }) {
  const from = posix.relative(posix.dirname(`esm/${name}`), `cjs/${name}.js`);
  const lines = [`export * from '${from}';\n`];
  if (exports.includes('default')) {
    // To `import`, the `default` of a CommonJS module is all of its exports. A type or preset also
    // exports its value by one name, so that stands in.
    const ownName = exports.find((exported) => exported !== 'default');
    lines.push(`export { ${ownName} as default } from '${from}';\n`);
  }
  return lines.join('');
}

/** Writes only the declarations that the entry points lead to. */
export function writeDeclarations(compiled, entries) {
  for (const entry of entries) write(`esm/${entry.name}.d.ts`, reExportOf(entry));

  const reached = new Set(entries.map(({ name }) => `${name}.d.ts`));
  // The loop also visits what it adds to the set.
  for (const path of reached) {
    const text = compiled.get(resolve(path));
    write(`cjs/${path}`, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (!fileName.startsWith('.')) continue;
      reached.add(posix.join(posix.dirname(path), fileName.replace(/\.js$/, '.d.ts')));
    }
  }
}
