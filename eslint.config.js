import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import project from './build/lint-rules.js';

// The rooms of the source, from the top floor down. docs/architecture.md gives the reasons.
const FLOORS = [
  ['streams', 'indexeddb', 'replicator'],
  ['typeson'],
  ['presets'],
  ['types', 'channels'],
  ['core'],
  ['platform'],
];

/** What each room may import, beside itself. */
const allowedImports = {
  ...Object.fromEntries(
    FLOORS.flatMap((rooms, floor) => rooms.map((room) => [room, FLOORS.slice(floor + 1).flat()])),
  ),
  // One room in two folders: a channel's specs build on the others, and one has a path in `types/`.
  types: ['channels', 'core', 'platform'],
  channels: ['types', 'core', 'platform'],
  // These do without the engine, which keeps them small.
  clone: ['platform'],
  mini: ['platform'],
  polyfills: ['clone', 'platform'],
};

const rooms = Object.keys(allowedImports);

export default defineConfig(
  { ignores: ['**/dist/', 'coverage/'] },
  js.configs.recommended,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: ['error', 'smart'] } },
  {
    files: ['**/*.{ts,cts,mts}'],
    extends: [typescript.configs.recommended],
  },
  {
    files: rooms.map((room) => `${room}/**/*.ts`),
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  // Holes in arrays are test data here.
  { files: ['test/**'], rules: { 'no-sparse-arrays': 'off' } },
  { plugins: { project } },
  Object.entries(allowedImports).map(([room, allowed]) => ({
    files: [`${room}/**`],
    rules: { 'project/rooms': ['error', { room, allowed, mayUsePackages: room === 'polyfills' }] },
  })),
  {
    files: ['*.ts', ...rooms.map((room) => `${room}/**/*.ts`)],
    rules: { 'project/no-import-cycle': 'error' },
  },
  { files: ['core/**'], rules: { 'project/only-the-format': 'error' } },
);
