// Builds dist/ from the source. "The build" in CONTRIBUTING.md says who loads which file.
import { rmSync } from 'node:fs';
import { entryPoints } from '../entry-points.js';
import { compile } from './compile.js';
import { writeDeclarations } from './declarations.js';
import { writeImportWrappers } from './import-wrappers.js';
import { writeModules } from './modules.js';
import { writeNodeBundle } from './node-bundle.js';
import { MINI, writeNodeMini } from './node-mini.js';
import { writeSpecScripts, writeWholeScripts } from './scripts.js';

const { files, link } = compile();

rmSync('dist', { recursive: true, force: true });
const entries = await writeModules(await link(entryPoints));
await writeNodeBundle(link);
writeImportWrappers(entries.filter(({ name }) => `${name}.ts` !== MINI));
await writeNodeMini(link);
writeDeclarations(files, entries);
await writeWholeScripts(await link(['index.ts']));
await writeSpecScripts();
