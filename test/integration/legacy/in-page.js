// The steps that run in a browser, where every type exists.
import * as typekeep from '../../../dist/index.js';
import { dexieRows, faultOf, readerOf } from '../../documents/support/check.js';
import { samples } from '../../documents/support/samples.js';

/** Writes each sample that a release has the types for, and gives the texts by name. */
export async function writeSamples(url, major) {
  const { Typeson, ...exported } = (await import(url)).default;
  const isOurs = major === null;
  const documents = {};
  for (const [name, sample] of Object.entries(samples)) {
    const own = sample.types.map((type) => exported[type]);
    if (!isOurs && (own.includes(undefined) || sample.isOurs || major < sample.since)) continue;
    const usual = sample.isAlone ? [] : [exported.structuredCloning, exported.builtin];
    const typeson = new Typeson(sample.options);
    for (const types of [...usual, ...own, sample.classes]) if (types) typeson.register(types);
    const value = await sample.make();
    documents[name] = await typeson[sample.isAsync ? 'stringifyAsync' : 'stringify'](value);
  }
  return documents;
}

/** IndexedDB refuses the values of these types, or dexie-export-import has no type for them. */
const BEYOND_DEXIE =
  /^(error|postmessage|negativeZero|intl|symbol|promise|temporal|dom|gpu|quota|webtransport|audio|encoded|video|idb|url|headers|form)/;

/** Stores the samples in IndexedDB, and gives the text of the database's export. */
export async function exportDatabase(url) {
  const { Dexie, exportDB } = await import(url);
  const database = new Dexie('samples');
  database.version(1).stores({ inbound: 'name', outbound: '' });
  for (const [name, sample] of Object.entries(samples)) {
    if (sample.isOurs || sample.isLive || sample.classes || sample.options) continue;
    if (BEYOND_DEXIE.test(sample.types[0]) || /bigint arrays|Float16/.test(name)) continue;
    const value = await sample.make();
    await database.inbound.add({ name, value });
    await database.outbound.add(value, name);
  }
  return (await exportDB(database)).text();
}

/** Reads every stored document with the built package, and lists what was read wrongly. */
export async function readDocuments(writer) {
  const text = await (await fetch(`/test/fixtures/documents/${writer}.json`)).text();
  const readings =
    writer === 'dexie-export-import'
      ? dexieRows(text).map(({ name, row, key }) => [name, (reader) => reader.revive(row)[key]])
      : Object.entries(JSON.parse(text)).map(([name, document]) => [
          name,
          (reader) => reader.parseAsync(document),
        ]);
  const faults = [];
  for (const [name, read] of readings) {
    const fault = await faultOf(writer, name, () => read(readerOf(typekeep, name)));
    if (fault) faults.push(`${name}: ${fault}`);
  }
  return { count: readings.length, faults };
}

/** Reads a document from shared memory, which a browser's TextDecoder refuses. */
export function readSharedBytes(text) {
  const bytes = new TextEncoder().encode(text);
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return typekeep.parse(shared);
}
