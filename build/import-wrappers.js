// What Node loads for `import`: small modules that pass on the exports of the CommonJS files beside
// them. So `import` and `require` in one process share classes and state.
//
// `createRequire` would load 3 ms sooner than `import` does, since it starts no lexer. But bundlers
// cannot follow it, and no condition in `exports` hides it from all bundlers and file tracers.
import { posix } from 'node:path';
import { write } from './output.js';

function wrapperOf({ name, exports }) {
  const from = `./${posix.basename(name)}.js`;
  if (exports.length === 0) return `import '${from}';\n`;
  const names = exports.filter((exported) => exported !== 'default');
  const lines = [
    `import library from '${from}';`,
    `export const { ${names.join(', ')} } = library;`,
  ];
  if (exports.includes('default')) lines.push('export default library.default;');
  return `${lines.join('\n')}\n`;
}

export function writeImportWrappers(entries) {
  for (const entry of entries) write(`cjs/${entry.name}.mjs`, wrapperOf(entry));
}
