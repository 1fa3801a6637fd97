// What the entry point exports, what it imports, and how large it is.
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { build } from 'esbuild';
import * as mini from '../../mini/index.ts';
import { exportsOf } from '../package/declarations.js';

async function bundle(names) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export ${names} from './mini/index.ts';`, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  return {
    size: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    files: Object.keys(metafile.inputs).filter((path) => path !== '<stdin>'),
  };
}

// Each name in these lists is a promise for ever.
test('it exports nothing but what is listed', (t) => {
  const values = 'TypesonError classType deserialize parse serialize stringify withTypes';
  t.deepEqual(Object.keys(mini).sort(), values.split(' '));
  const types = exportsOf('mini/index.ts').filter(({ isValue }) => !isValue);
  t.deepEqual(
    types.map(({ name }) => name).sort(),
    'Codec Options Spec Specs TypesonErrorCode'.split(' '),
  );
});

test('it shares no file with the engine, which it checks', async (t) => {
  const { files } = await bundle('*');
  t.true(files.includes('mini/write.ts'));
  t.deepEqual(
    files.filter((path) => !path.startsWith('mini/')),
    [],
  );
});

for (const [names, budget] of [
  ['{ stringify, parse, serialize, deserialize }', 4600],
  ['*', 5260],
]) {
  test(`export ${names} takes at most ${budget} bytes, minified and gzipped`, async (t) => {
    const { size } = await bundle(names);
    t.log(`${size} bytes`);
    t.true(size <= budget, `${size} bytes`);
  });
}
