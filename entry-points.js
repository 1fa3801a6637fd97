// The modules that users can import, as paths from the project's root.
import { readdirSync } from 'node:fs';

export const specModules = ['types', 'presets'].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name}`),
);

export const entryPoints = [
  'index.ts',
  'clone/index.ts',
  'mini/index.ts',
  'indexeddb/index.ts',
  'polyfills/index.ts',
  'polyfills/auto.ts',
  'polyfills/createObjectURL.ts',
  ...specModules,
];
