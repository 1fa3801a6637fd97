import type { Preset } from '../core/spec.js';
import { bigint } from '../types/bigint.js';
import { date } from '../types/date.js';
import { error } from '../types/error.js';
import { errors } from '../types/errors.js';
import { irregularArrays } from '../types/language/arrays.js';
import { map } from '../types/map.js';
import { regexp } from '../types/regexp.js';
import { set } from '../types/set.js';
import { undef } from '../types/undef.js';
import { url } from '../types/url.js';
import { specialNumbers } from './special-numbers.js';

/**
 * Keeps what most programs need, in few bytes: `undefined` and holes, the special numbers, bigints,
 * Dates, RegExps, Maps, Sets, errors and URLs.
 */
export const everyday: Preset = [
  undef,
  irregularArrays,
  specialNumbers,
  bigint,
  date,
  regexp,
  map,
  set,
  error,
  errors,
  url,
];

export default everyday;
