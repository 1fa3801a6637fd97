import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureInstalled } from '../support/packages.js';

/** The folder of happy-dom, the fetch packages and fake timers, and of the scripts that use them. */
export const implementations = fileURLToPath(new URL('projects', import.meta.url));

const modules = ensureInstalled(implementations);

/** Gives the path of one of those packages, or of a file in it. */
export const pathOf = (name) => join(modules, name);
