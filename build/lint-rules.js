// The project's own rules for eslint. docs/architecture.md gives the reasons.
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';

const RELATIVE_IMPORT = /(?:from|import) '(\.[^']*)\.js'/g;

const importsOf = (file, text = readFileSync(file, 'utf8')) =>
  [...text.matchAll(RELATIVE_IMPORT)].map(([, path]) => resolve(dirname(file), `${path}.ts`));

/** Imports of types count too, since a reader must follow them. */
const noImportCycle = {
  create: ({ filename, sourceCode, report }) => ({
    Program(node) {
      const importedBy = new Map(
        importsOf(filename, sourceCode.text).map((file) => [file, filename]),
      );
      for (const file of importedBy.keys()) {
        if (file === filename) {
          const last = relative('.', importedBy.get(file));
          return report({ node, message: `This file imports itself by way of ${last}.` });
        }
        for (const next of importsOf(file)) if (!importedBy.has(next)) importedBy.set(next, file);
      }
    },
  }),
};

/** Lets a file import only from its own room, and from those that the options allow. */
const rooms = {
  meta: { schema: false },
  create({ filename, options: [{ room, allowed, mayUsePackages }], report }) {
    function check({ source }) {
      if (typeof source?.value !== 'string') return;
      const isRelative = source.value.startsWith('.');
      const [target] = relative('.', resolve(dirname(filename), source.value)).split(sep);
      if (isRelative ? [room, ...allowed].includes(target) : mayUsePackages) return;
      const message = `${room}/ may import only from: ${allowed.join(', ') || 'itself'}.`;
      report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

/** `TypesonError` is the name of the library's own error. */
const FOREIGN_TO_CORE =
  /typeson(?!Error)|legacy|(older|earlier) release|channel|postMessage|socket/i;

/** Looks at names and comments. A message may well send the user to a higher floor for a remedy. */
const onlyTheFormat = {
  create: ({ sourceCode, report }) => ({
    Program() {
      for (const { type, value, loc } of sourceCode.tokensAndComments) {
        const word = type !== 'String' && type !== 'Template' && FOREIGN_TO_CORE.exec(value)?.[0];
        if (word)
          report({ loc, message: `core/ knows nothing of "${word}". That belongs in a layer.` });
      }
    },
  }),
};

export default {
  rules: { rooms, 'no-import-cycle': noImportCycle, 'only-the-format': onlyTheFormat },
};
