import { fileURLToPath } from 'node:url';
import test from 'ava';
import ts from 'typescript';

const names = ['class-type.ts', 'generics.ts'];
const pathOf = (name) => fileURLToPath(new URL(`declarations/${name}`, import.meta.url));
const program = ts.createProgram(names.map(pathOf), {
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Node16,
  types: [],
});

for (const name of names) {
  test(`declarations/${name} compiles, but for the mistakes that it expects`, (t) => {
    const file = program.getSourceFile(pathOf(name));
    const complaints = ts.getPreEmitDiagnostics(program, file).map(({ start, messageText }) => {
      const line = file.getLineAndCharacterOfPosition(start ?? 0).line + 1;
      return `${line}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
    });
    t.deepEqual(complaints, []);
  });
}
