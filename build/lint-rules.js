// The project's own rules for eslint. docs/architecture.md gives the reasons.
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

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

/** `TypesonError` is the name of the library's own error. */
const FOREIGN_TO_CORE =
  /typeson(?!Error)|legacy|(older|earlier) release|channel|postMessage|socket/gi;

const onlyTheFormat = {
  create: ({ sourceCode, report }) => ({
    Program() {
      for (const { 0: word, index } of sourceCode.text.matchAll(FOREIGN_TO_CORE)) {
        const message = `core/ knows nothing of "${word}". That belongs in a layer.`;
        report({ loc: sourceCode.getLocFromIndex(index), message });
      }
    },
  }),
};

export default { rules: { 'no-import-cycle': noImportCycle, 'only-the-format': onlyTheFormat } };
