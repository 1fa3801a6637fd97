import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Writes a file at a path under dist/. */
export function write(path, text) {
  const file = join('dist', path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/**
 * Writes a folder's package.json, which tells Node and TypeScript the format of its files. Bundlers
 * read `sideEffects` from the nearest one, so it repeats that.
 */
export function writeManifest(folder, type) {
  const sideEffects = ['./polyfills/auto.js', './polyfills/auto.mjs'];
  write(`${folder}/package.json`, JSON.stringify({ type, sideEffects }));
}
