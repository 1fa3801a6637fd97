/**
 * Writes a folder's package.json, which tells Node and TypeScript the format of its files. Bundlers
 * read `sideEffects` from the nearest one, so it repeats that.
 */
export const manifest = (type, sideEffects) => ({
  name: 'manifest',
  generateBundle() {
    const source = JSON.stringify({ type, sideEffects });
    this.emitFile({ type: 'asset', fileName: 'package.json', source });
  },
});
