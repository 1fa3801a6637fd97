// Asks the compiler what our entry points, and those of typeson and typeson-registry, export.
import ts from 'typescript';
import { entryPoints } from '../../entry-points.js';

export const references = {
  typeson: 'node_modules/typeson/dist/typeson.d.ts',
  registry: 'node_modules/typeson-registry/dist/index.d.ts',
  polyfills: 'node_modules/typeson-registry/dist/polyfills/index.d.ts',
};

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
const program = ts.createProgram([...entryPoints, ...Object.values(references)], options);
const checker = program.getTypeChecker();

/** Gives `{name, isValue, isType, doc}` for each export of a module. */
export function exportsOf(path) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(path));
  return checker.getExportsOfModule(module).flatMap((exported) => {
    const isAlias = exported.flags & ts.SymbolFlags.Alias;
    const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
    // The build strips these from the declarations, which a value would outlive.
    const isInternal = symbol.getJsDocTags().some(({ name }) => name === 'internal');
    if (isInternal && !(symbol.flags & ts.SymbolFlags.Value)) return [];
    return {
      name: exported.name,
      isValue: Boolean(symbol.flags & ts.SymbolFlags.Value),
      isType: Boolean(symbol.flags & ts.SymbolFlags.Type),
      doc: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
    };
  });
}

export const namesOf = (path) => exportsOf(path).map(({ name }) => name);
