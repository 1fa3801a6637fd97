// The declarations ship once, in dist/cjs, beside the code that Node runs. Those of dist/esm
// re-export them, so that a class is one type whether it was imported or required.
import { posix } from 'node:path';
import ts from 'typescript';
import { entryPoints } from '../entry-points.js';
import { defaultAlias } from './default-alias.js';

const declarationOf = (path) => path.replace(/\.[jt]s$/, '.d.ts');

/** The text of each declaration file that the entry points lead to, by its path. */
const needed = new Map();

function collectNeeded(bundle) {
  const reached = new Set(entryPoints.map(declarationOf));
  // The loop also visits what it adds to the set.
  for (const path of reached) {
    const { source } = bundle[path];
    needed.set(path, source);
    for (const { fileName } of ts.preProcessFile(source).importedFiles) {
      if (!fileName.startsWith('.')) continue;
      reached.add(posix.join(posix.dirname(path), declarationOf(fileName)));
    }
  }
}

function reExportOf({ fileName, exports }) {
  const from = posix.relative(posix.dirname(`esm/${fileName}`), `cjs/${fileName}`);
  const clauses = ['*', ...defaultAlias(exports).map((alias) => `{ ${alias} }`)];
  return clauses.map((clause) => `export ${clause} from '${from}';\n`).join('');
}

/** Takes the compiler's declarations out of dist/esm, and leaves re-exports for the entry points. */
export const takeDeclarations = {
  name: 'take-declarations',
  generateBundle(_, bundle) {
    collectNeeded(bundle);
    const entries = new Map(
      entryPoints.map((path) => [declarationOf(path), bundle[path.replace(/ts$/, 'js')]]),
    );
    for (const path of Object.keys(bundle)) {
      if (entries.has(path)) bundle[path].source = reExportOf(entries.get(path));
      else if (path.endsWith('.d.ts')) delete bundle[path];
    }
  },
};

/** Puts the declarations that {@link takeDeclarations} took into a later build. */
export const placeDeclarations = {
  name: 'place-declarations',
  generateBundle() {
    for (const [fileName, source] of needed) this.emitFile({ type: 'asset', fileName, source });
  },
};
