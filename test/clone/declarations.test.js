import { fileURLToPath } from 'node:url';
import test from 'ava';
import ts from 'typescript';

/** Compiles files of declarations/, and gives the errors in them. An unused `@ts-expect-error` is one. */
function errorsIn(names, lib) {
  const files = names.map((name) =>
    fileURLToPath(new URL(`declarations/${name}`, import.meta.url)),
  );
  const program = ts.createProgram(files, {
    strict: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
    lib,
    types: [],
  });
  const declarations = fileURLToPath(new URL('../../clone/shim/cloneable.ts', import.meta.url));
  return [...files, declarations]
    .flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)))
    .map(({ file, start, messageText }) => {
      const line = file && file.getLineAndCharacterOfPosition(start).line + 1;
      return `${file?.fileName}:${line} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
    });
}

test('the types accept and refuse the right values without the DOM library', (t) => {
  t.deepEqual(errorsIn(['language.ts'], ['lib.es2022.d.ts']), []);
});

test('the types accept and refuse the right values with the DOM library', (t) => {
  t.deepEqual(errorsIn(['language.ts', 'dom.ts'], ['lib.esnext.d.ts', 'lib.dom.d.ts']), []);
});
