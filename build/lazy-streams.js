// Node scans all of a file before it runs any. The streams are a sixth of the package and most
// programs never call them, so in dist/cjs they are a file of their own, read at the first call.
import { compiledPath } from './compile.js';

const STREAMS = compiledPath('streams/index.ts');
const STAND_INS = compiledPath('stream-stand-ins.js');

const standInsFor = (names) => `
  let streams;
  const loadStreams = () => (streams ??= require('./streams.js')(() => exports));
  ${names.map((name) => `export function ${name}(...args) { return loadStreams().${name}(...args); }`).join('\n')}`;

/** Gives the root a stand-in for each export of `streams/`. All of those must be functions. */
export const lazyStreams = {
  name: 'lazy-streams',
  resolveId: (specifier) => (specifier === './streams/index.js' ? STAND_INS : null),
  async load(path) {
    if (path !== STAND_INS) return null;
    this.emitFile({ type: 'chunk', id: STREAMS, name: 'streams', preserveSignature: 'strict' });
    const { exports } = await this.load({ id: STREAMS });
    return standInsFor(exports);
  },
};

/**
 * Hands the streams' chunk a `require` that gives the library which asked for it. With the real
 * one, a first call after `jest.resetModules()` would load a second copy of the library.
 */
export const asFactory = (code) => `'use strict';
  module.exports = function makeStreams(require) {
    const exports = {};
    ${code}
    return exports;
  };`;
