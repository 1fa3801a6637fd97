// React Native's Babel preset, the compiler of a current Hermes, and the old VM that npm has.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureInstalled } from '../support/packages.js';

const folder = fileURLToPath(new URL('toolchain', import.meta.url));
const modules = ensureInstalled(folder);
const require = createRequire(join(folder, 'package.json'));

const binaries = { linux: 'linux64-bin', darwin: 'osx-bin', win32: 'win64-bin' }[process.platform];

export const hermesCompiler = join(modules, 'hermes-compiler/hermesc', binaries, 'hermesc');
export const hermesVm = join(modules, 'hermes-engine-cli', binaries, 'hermes');

/** Compiles code with the preset and no other plugin. */
export function withPreset(code, filename, presetOptions) {
  return require('@babel/core').transformSync(code, {
    filename,
    cwd: folder,
    babelrc: false,
    configFile: false,
    compact: false,
    presets: [[require('@react-native/babel-preset'), presetOptions]],
  }).code;
}
