import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import project from './build/lint-rules.js';

// What each folder may import, beside itself. docs/architecture.md gives the reasons.
const layers = {
  platform: [],
  core: ['platform'],
  compat: ['types', 'core', 'platform'],
  types: ['compat', 'core', 'platform'],
  presets: ['types', 'core'],
  clone: ['platform'],
  adapters: ['presets', 'types', 'compat', 'core', 'platform'],
  polyfills: ['clone', 'platform'],
};

function importRules(folder) {
  const forbidden = Object.keys(layers).filter(
    (other) => other !== folder && !layers[folder].includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...forbidden, 'index\\.js', 'standard\\.js'].join('|')})(/|$)`,
      message: `${folder}/ may import only from: ${layers[folder].join(', ') || 'itself'}.`,
    },
  ];
  if (folder !== 'polyfills') {
    patterns.push({ regex: '^[^.]', message: 'Only polyfills/ may import from outside.' });
  }
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['**/dist/'] },
  js.configs.recommended,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: ['error', 'smart'] } },
  {
    files: ['**/*.{ts,cts,mts}'],
    extends: [typescript.configs.recommended],
  },
  {
    files: Object.keys(layers).map((folder) => `${folder}/**/*.ts`),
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
  Object.keys(layers).map(importRules),
  // These only hold the public subpaths of what lives with its channel.
  {
    files: ['presets/{postmessage,socketio}.ts', 'types/typed-arrays-socketio.ts'],
    rules: { 'no-restricted-imports': 'off' },
  },
  { plugins: { project } },
  {
    files: ['*.ts', ...Object.keys(layers).map((folder) => `${folder}/**/*.ts`)],
    rules: { 'project/no-import-cycle': 'error' },
  },
  // One file tells the users of a codec what needs `Typeson`.
  {
    files: ['core/**'],
    ignores: ['core/missing-layers.ts'],
    rules: { 'project/only-the-format': 'error' },
  },
);
