import { readFileSync } from 'node:fs';

const read = (path) => readFileSync(new URL(`node_modules/${path}`, import.meta.url), 'utf8');

/** The source of the parser acorn, and the data of world-countries. */
export const realInputs = {
  source: read('acorn/dist/acorn.js'),
  dataSet: read('world-countries/countries.json'),
};
