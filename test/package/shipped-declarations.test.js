// `npm run typecheck` sees the source. Users see the declarations, from which the build has taken
// all that is marked as internal, so one of them may name something that is gone.
import test from 'ava';
import ts from 'typescript';
import { entryPoints } from '../../entry-points.js';

test('the declarations of every entry point compile', (t) => {
  const program = ts.createProgram(
    entryPoints.map((path) => `dist/esm/${path.replace(/ts$/, 'd.ts')}`),
    {
      strict: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Node16,
      types: [],
      skipDefaultLibCheck: true,
    },
  );
  t.is(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({})), '');
});
