// Runs TypeScript once, in memory. Every file of the build is made from its result.
import { dirname, resolve } from 'node:path';
import { rollup } from 'rollup';
import ts from 'typescript';
import { entryPoints } from '../entry-points.js';

/** The absolute path of the JavaScript for a source file, such as `types/date.ts`. */
export const compiledPath = (path) => resolve(path.replace(/\.ts$/, '.js'));

/** Gives the text of each `.js` and `.d.ts` file, by its absolute path. */
function emit() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  // `npm run typecheck` does the checking, which would slow every install from git.
  const settings = { ...options, noEmit: false, noCheck: true, declaration: true };
  const program = ts.createProgram(entryPoints, settings);
  const files = new Map();
  const { diagnostics } = program.emit(undefined, (path, text) => files.set(resolve(path), text));
  const problems = [...program.getSyntacticDiagnostics(), ...diagnostics];
  if (problems.length > 0) {
    throw new Error(ts.formatDiagnostics(problems, ts.createCompilerHost(settings)));
  }
  return files;
}

export function compile() {
  const files = emit();
  const fromMemory = {
    name: 'from-memory',
    resolveId: (specifier, importer = '.') => resolve(dirname(importer), specifier),
    load: (path) => files.get(path),
  };

  /** Has Rollup follow the imports of some entry points. Its result can be written in any format. */
  const link = (paths, plugins = []) =>
    rollup({
      input: Object.fromEntries(
        paths.map((path) => [path.replace(/\.ts$/, ''), compiledPath(path)]),
      ),
      plugins: [...plugins, fromMemory],
      // As `sideEffects` in package.json says. Rollup keeps those of an entry point.
      treeshake: { moduleSideEffects: false },
    });

  return { files, link };
}
