// The releases of jsdom that the polyfills are tested on.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureInstalled } from '../support/packages.js';
import { installedPackages } from './project.js';

/** Holds the other releases, with the Jest and Vitest that run on the latest. */
export const jsdomPackages = ensureInstalled(
  fileURLToPath(new URL('projects/jsdoms', import.meta.url)),
);

/** Each with a Node that it supports. jsdom 29 is this package's own, and the default. */
export const OTHER_JSDOMS = [
  { name: 'jsdom 20', path: join(jsdomPackages, 'jsdom20'), runtime: 'Node 20' },
  { name: 'jsdom 26', path: join(jsdomPackages, 'jsdom26'), runtime: 'Node 22' },
  { name: 'the latest jsdom', path: join(jsdomPackages, 'jsdom'), runtime: 'Node 24' },
];

/** The release that this process tests. */
export const jsdomPath = process.env.JSDOM_PATH ?? join(installedPackages, 'jsdom');

export function loadJsdom() {
  return createRequire(import.meta.url)(jsdomPath);
}
