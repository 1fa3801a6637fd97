import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { build } from 'esbuild';

/** Measures one export without the engine, which a program that has a codec pays for anyway. */
async function ownSize(name) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${name} } from './index.ts';`,
      resolveDir: fileURLToPath(new URL('../../indexeddb', import.meta.url)),
    },
    plugins: [
      {
        name: 'own code',
        setup: ({ onResolve }) =>
          onResolve({ filter: /^\.\.\// }, () => ({
            path: 'engine',
            external: true,
            sideEffects: false,
          })),
      },
    ],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0].text.replace(/import\{.*?\}from"engine";/g, ''), { level: 9 })
    .length;
}

// `wrapIndexedDB` includes the add-on, which it registers.
for (const [name, budget] of Object.entries({ wrapIndexedDB: 3900, dexieAddon: 1150 })) {
  test(`${name} stays within ${budget} bytes, minified and gzipped`, async (t) => {
    const size = await ownSize(name);
    t.log(`${size} bytes`);
    t.true(size <= budget);
  });
}
