// Runs the fixture tables in one set-up of Node or jsdom, and prints the results. Each set-up
// changes globals, and so gets a process of its own.
import { fileURLToPath } from 'node:url';
import { installPolyfills } from '../../../dist/esm/polyfills/index.js';

async function createWindow() {
  const { JSDOM } = await import('jsdom');
  return new JSDOM('', { runScripts: 'outside-only', url: 'http://localhost/' }).window;
}

const loadTables = () => import('./tables.js');

async function loadTablesInto(window) {
  const { buildSync } = await import('esbuild');
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL('tables.js', import.meta.url))],
    bundle: true,
    globalName: 'tables',
    write: false,
  });
  return window.eval(`${outputFiles[0].text}; tables`);
}

const SETUPS = {
  node: loadTables,
  async 'node with canvas'() {
    installPolyfills(globalThis, { canvas: await import('canvas') });
    return loadTables();
  },
  async 'node with @napi-rs/canvas'() {
    installPolyfills(globalThis, { canvas: await import('@napi-rs/canvas') });
    return loadTables();
  },
  'bare jsdom': async () => loadTablesInto(await createWindow()),
  async 'inside jsdom'() {
    const window = await createWindow();
    installPolyfills(window, { canvas: await import('canvas') });
    return loadTablesInto(window);
  },
  async 'beside jsdom'() {
    installPolyfills(await createWindow(), { canvas: await import('canvas'), exposeGlobals: true });
    return loadTables();
  },
};

const setup = process.argv[2];
const tables = await SETUPS[setup]();
const results = {
  kept: await tables.keep(['inside jsdom', 'beside jsdom'].includes(setup)),
  refused: await tables.refuse(),
};
// The fixtures leave a MessagePort open.
process.stdout.write(JSON.stringify(results), () => process.exit());
