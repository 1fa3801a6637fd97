import type { TypeSpecSet } from '../core/spec.js';
import { file } from './file.js';
import { entryListSpec } from './web/entry-list.js';
import { implementsInterface } from './web/web-type.js';

/** Keeps FormData, and the Files in it. */
export const formData: TypeSpecSet = {
  ...file,
  formData: entryListSpec(
    'FormData',
    (value) => typeof value === 'string' || implementsInterface(value, 'File', ['name']),
  ),
};

export default formData;
