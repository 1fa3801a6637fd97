// The stored documents, and a Node that has what reading them takes.
import { readdirSync, readFileSync } from 'node:fs';
import 'temporal-polyfill/global';
import { installPolyfills } from '../../../polyfills/index.ts';

installPolyfills(globalThis, { canvas: false });

const folder = new URL('../../fixtures/documents/', import.meta.url);

/** For each writer: the text of its file. */
const files = Object.fromEntries(
  readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .map((name) => [name.replace(/\.json$/, ''), readFileSync(new URL(name, folder), 'utf8')]),
);

const { 'dexie-export-import': dexie, ...others } = files;

/** The text of a real export of a Dexie database. */
export const dexieExport = dexie;

/** For each writer: its documents by sample. */
export const stored = Object.fromEntries(
  Object.entries(others).map(([writer, text]) => [writer, JSON.parse(text)]),
);
