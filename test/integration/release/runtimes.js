import { join } from 'node:path';
import { ensureInstalled } from '../support/packages.js';
import { projects } from './project.js';

const modules = ensureInstalled(join(projects, 'runtimes'));

/** The command that runs a script in each runtime. */
export const runtimes = {
  'Node 20': [join(modules, 'node20/bin/node')],
  'Node 22': [join(modules, 'node22/bin/node')],
  'Node 24': [join(modules, 'node24/bin/node')],
  'Node 26': [join(modules, 'node26/bin/node')],
  Bun: [join(modules, 'bun/bin/bun.exe'), '--no-install'],
  Deno: [join(modules, 'deno/deno'), 'run', '--allow-read', '--node-modules-dir=manual'],
};
