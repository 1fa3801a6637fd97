// Reads one stored document and judges the result. It runs in every runtime.
import { sampleDifference } from './compare.js';
import { losses } from './losses.js';
import { samples } from './samples.js';

/** Makes the reader of a sample: the `standard` preset, and the types that no preset has. */
export function readerOf(library, name) {
  const { Typeson, standard, symbol, promise, cloneable, resurrectable } = library;
  const { classes = {} } = samples[name];
  return new Typeson()
    .register([standard, symbol, promise, classes])
    .register([cloneable, resurrectable], { fallback: true });
}

/** Runs `read`, and describes how its outcome differs from what the writer's document holds. */
export async function faultOf(writer, name, read, options) {
  const { make, expect = make, isLive, needs = [] } = samples[name];
  let expected = losses[writer]?.[name] ?? expect;
  // Such a value dies with the page that wrote it.
  if (isLive) expected = 'BAD_REFERENCE';
  if (needs.some((global) => !globalThis[global])) expected = 'MISSING_GLOBAL';
  let value;
  try {
    value = await read();
  } catch (error) {
    return error.code === expected ? undefined : error.message;
  }
  if (typeof expected === 'string') return `a value instead of ${expected}`;
  return sampleDifference(name, value, await expected(), options);
}

/** The rows of a dexie export, by the sample that each holds: its document, and where the value is. */
export function dexieRows(text) {
  const [inbound, outbound] = JSON.parse(text).data.data;
  return [
    ...inbound.rows.map((row) => ({ name: row.name, row, key: 'value' })),
    ...outbound.rows.map((row) => ({ name: row.$[0], row, key: 1 })),
  ];
}
