import type { Preset } from '../core/spec.js';
import { arraybuffer } from '../types/arraybuffer.js';
import { bigintObject } from '../types/bigint-object.js';
import { bigint } from '../types/bigint.js';
import { dataview } from '../types/dataview.js';
import { date } from '../types/date.js';
import { map } from '../types/map.js';
import { primitiveObjects } from '../types/primitive-objects.js';
import { regexp } from '../types/regexp.js';
import { set } from '../types/set.js';
import { bareErrors } from '../types/errors/bare-errors.js';
import { webData } from '../types/web/web-data.js';
import { typedArrays } from '../types/typed-arrays.js';
import { undef } from '../types/undef.js';
import { userObject } from '../types/user-object.js';
import { arrayNonindexKeys } from './array-nonindex-keys.js';
import { specialNumbers } from './special-numbers.js';

/** Keeps what the structured clone algorithm keeps. Anything else is left to JSON's rules. */
export const structuredCloning: Preset = [
  userObject,
  undef,
  arrayNonindexKeys,
  primitiveObjects,
  specialNumbers,
  date,
  regexp,
  map,
  set,
  arraybuffer,
  typedArrays,
  dataview,
  bigint,
  bigintObject,
  bareErrors,
  webData,
];

export default structuredCloning;
