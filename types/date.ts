import { defineBuiltin } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isDate } from '../platform/brands.js';
import { check } from '../core/payload.js';

const LATEST_TIME = 8.64e15;

function readDate(time: number | 'NaN'): Date {
  if (time === 'NaN' || Number.isNaN(time)) return new Date(NaN);
  check(Number.isInteger(time) && Math.abs(time) <= LATEST_TIME, 'the time of a Date');
  return new Date(time);
}

/** Keeps dates, invalid ones too. */
export const date: TypeSpecSet = {
  date: defineBuiltin<Date, number | 'NaN'>({
    matches: ['Date'],
    test: isDate,
    replace(value) {
      const time = Date.prototype.getTime.call(value);
      return Number.isNaN(time) ? 'NaN' : time;
    },
    revive: readDate,
  }),
};

export default date;
