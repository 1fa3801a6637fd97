import { fileURLToPath } from 'node:url';
import { ensureInstalled } from '../support/packages.js';

/** The `node_modules` of the hosts and frameworks that these tests run in. */
export const modules = ensureInstalled(fileURLToPath(new URL('projects', import.meta.url)));
