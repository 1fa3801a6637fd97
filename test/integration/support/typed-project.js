// A user's TypeScript project with the built package, and the packages of one private package.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { integrationPackages, Project, rootPackages } from '../release/project.js';
import { ensureInstalled } from './packages.js';
import { repositoryRoot } from './server.js';

const ts = createRequire(`${rootPackages}/`)('typescript');

export const readPage = (name) => readFileSync(join(repositoryRoot, 'docs', name), 'utf8');

/** The code in the table under a heading of a page, by the first cell of each row. */
export function readTable(page, heading) {
  const section = readPage(page)
    .split(/^#+ /m)
    .find((text) => text.startsWith(`${heading}\n`));
  return new Map([...section.matchAll(/^\| (\S.*?) +\| `(.+?)`/gm)].map((row) => row.slice(1)));
}

export class TypedProject extends Project {
  #sources = [];

  constructor(folder) {
    super();
    this.write('package.json', '{"private": true, "type": "module"}');
    this.addBuild();
    const modules = ensureInstalled(folder);
    for (const name of readdirSync(modules)) this.link(join(modules, name), `node_modules/${name}`);
  }

  /** Adds `name.ts`, and beside it `name.js`, after `edit`. */
  addSource(name, code, edit = (script) => script) {
    const compilerOptions = { target: 'ES2022', module: 'Preserve', verbatimModuleSyntax: true };
    this.#sources.push(join(this.root, `${name}.ts`));
    this.write(`${name}.ts`, code);
    this.write(`${name}.js`, edit(ts.transpileModule(code, { compilerOptions }).outputText));
  }

  import(name) {
    return import(pathToFileURL(join(this.root, `${name}.js`)));
  }

  /** What the compiler says of the sources under `strict`. It leaves the packages unchecked. */
  complaints() {
    const program = ts.createProgram(this.#sources, {
      strict: true,
      noEmit: true,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
      typeRoots: [join(this.root, 'node_modules/@types'), join(integrationPackages, '@types')],
    });
    return this.#sources.flatMap((source) => {
      const file = program.getSourceFile(source);
      return [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ].map(({ messageText }) => `${source}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
    });
  }
}
