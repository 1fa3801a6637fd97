import { runInThisContext } from 'node:vm';
import test from 'ava';
import { build } from 'esbuild';
import { clone } from '../../../dist/index.js';
import { modules } from './packages.js';

/** Svelte as a browser gets it. On a server its reactive classes are the built-in ones. */
async function loadSvelte(settings) {
  const { outputFiles } = await build({
    ...settings,
    stdin: {
      contents: `
        export * from 'svelte/reactivity';
        export { derived, get } from 'svelte/internal/client';`,
      resolveDir: modules,
    },
    bundle: true,
    platform: 'browser',
    globalName: 'svelte',
    write: false,
  });
  return runInThisContext(`(() => { ${outputFiles[0].text}; return svelte; })()`);
}

for (const [title, settings] of Object.entries({
  'as published': {},
  'compiled for older browsers': { target: 'es2020' },
  'compiled and minified': { target: 'es2020', minify: true },
})) {
  test(`clone gives working copies of Svelte's collections, ${title}`, async (t) => {
    const { SvelteMap, SvelteSet, SvelteDate, derived, get } = await loadSvelte(settings);
    t.not(SvelteMap, Map);
    const item = { n: 1 };
    const source = {
      map: new SvelteMap([['a', item]]),
      set: new SvelteSet([item]),
      date: new SvelteDate(5),
    };
    source.map.set('self', source.map);
    const { map, set, date } = clone(source);
    t.true(map instanceof SvelteMap && set instanceof SvelteSet && date instanceof SvelteDate);
    t.true(map.get('self') === map && set.has(map.get('a')) && !set.has(item));

    const summary = derived(() => [map.size, map.get('a').n, set.size, date.getTime()]);
    t.deepEqual(get(summary), [2, 1, 1, 5]);
    map.set('a', { n: 2 }).delete('self');
    set.add(0);
    date.setTime(6);
    t.deepEqual(get(summary), [1, 2, 2, 6]);
    t.deepEqual([source.map.size, source.set.size, +source.date], [2, 1, 5]);
  });
}
