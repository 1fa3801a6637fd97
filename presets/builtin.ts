import type { Preset } from '../core/spec.js';
import { arraybuffer } from '../types/arraybuffer.js';
import { bigintObject } from '../types/bigint-object.js';
import { bigint } from '../types/bigint.js';
import { dataview } from '../types/dataview.js';
import { date } from '../types/date.js';
import { error } from '../types/error.js';
import { errors } from '../types/errors.js';
import { intlTypes } from '../types/intl-types.js';
import { map } from '../types/map.js';
import { primitiveObjects } from '../types/primitive-objects.js';
import { regexp } from '../types/regexp.js';
import { set } from '../types/set.js';
import { typedArrays } from '../types/typed-arrays.js';
import { undef } from '../types/undef.js';
import { arrayNonindexKeys } from './array-nonindex-keys.js';
import { specialNumbers } from './special-numbers.js';

/** Keeps the language's own kinds of data. Symbols, promises and Temporal have types to add. */
export const builtin: Preset = [
  undef,
  arrayNonindexKeys,
  primitiveObjects,
  specialNumbers,
  date,
  error,
  errors,
  regexp,
  map,
  set,
  arraybuffer,
  typedArrays,
  dataview,
  intlTypes,
  bigint,
  bigintObject,
];

export default builtin;
