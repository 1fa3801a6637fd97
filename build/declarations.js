import { posix } from 'node:path';
import ts from 'typescript';
import { entryPoints } from '../entry-points.js';

/** The text of each declaration file that the entry points need, by its path. */
const needed = new Map();

/** Takes out of a bundle the declarations that no entry point leads to. */
export const pruneDeclarations = {
  name: 'prune-declarations',
  generateBundle(_, bundle) {
    const reached = new Set(entryPoints.map((path) => path.replace(/\.ts$/, '.d.ts')));
    // The loop also visits what it adds to the set.
    for (const path of reached) {
      const { source } = bundle[path];
      needed.set(path, source);
      for (const { fileName } of ts.preProcessFile(source).importedFiles) {
        if (!fileName.startsWith('.')) continue;
        reached.add(posix.join(posix.dirname(path), fileName.replace(/\.js$/, '.d.ts')));
      }
    }
    for (const path of Object.keys(bundle)) {
      if (path.endsWith('.d.ts') && !reached.has(path)) delete bundle[path];
    }
  },
};

/** Puts the declarations that {@link pruneDeclarations} kept into a later build. */
export const copyDeclarations = {
  name: 'copy-declarations',
  generateBundle() {
    for (const [fileName, source] of needed) this.emitFile({ type: 'asset', fileName, source });
  },
};
