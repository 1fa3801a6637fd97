// The source is compiled once, to dist/esm. Rollup runs these builds in order, and the later ones
// bundle that folder.
import { rmSync } from 'node:fs';
import { modules } from './build/modules.js';
import { nodeBundle } from './build/node-bundle.js';
import { outDir } from './build/paths.js';
import { specScripts, wholeScripts } from './build/scripts.js';

rmSync(outDir, { recursive: true, force: true });

export default [modules, nodeBundle, wholeScripts, ...specScripts];
