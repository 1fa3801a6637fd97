import type { TypeSpecSet } from '../core/spec.js';
import { entryListSpec } from './web/entry-list.js';

/** Keeps Headers, with each `Set-Cookie` apart. They come back open to change. */
export const headers: TypeSpecSet = {
  headers: entryListSpec('Headers', (value) => typeof value === 'string'),
};

export default headers;
