// Node 20 and 26 have different time-zone data, and only the latter has Temporal of its own.
import { join } from 'node:path';
import test from 'ava';
import { Project, rootPackages, run } from './project.js';
import { runtimes } from './runtimes.js';

const project = new Project();

test.before(() => {
  project.write('package.json', '{"type": "module"}');
  project.addBuild();
  project.link(join(rootPackages, 'temporal-polyfill'), 'node_modules/temporal-polyfill');
  project.copy('test/integration/release/projects/runtimes/updates.mjs', 'updates.mjs');
});

test.after.always(() => project.remove());

const runIn = async (runtime, ...args) =>
  JSON.parse(await run(project.root, runtimes[runtime][0], ['updates.mjs', ...args]));

for (const [writer, reader] of [
  ['Node 20', 'Node 26'],
  ['Node 26', 'Node 20'],
]) {
  test.serial(`${reader} opens the times and formatters that ${writer} stored`, async (t) => {
    const { text, facts } = await runIn(writer, 'write');
    project.write('stored.json', text);
    t.true(facts.showsTime);
    t.deepEqual(await runIn(reader, 'read', 'stored.json'), facts);
  });
}

test.serial("views of WebAssembly's resizable memory are copied as by the platform", async (t) => {
  const { copies, native, byteLength } = await runIn('Node 26', 'copyWasmViews');
  t.deepEqual(copies, [native, native, native]);
  t.is(byteLength, 65_536);
});

test.serial('a DateTimeFormat formats native Temporal values as before', async (t) => {
  const { copies, native } = await runIn('Node 26', 'formatTemporal');
  t.deepEqual(copies, native);
});
