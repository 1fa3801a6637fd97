import { defineType } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isDate } from '../platform/brands.js';
import { check } from './support/payload.js';

const LATEST_TIME = 8.64e15;

/** Keeps dates, invalid ones too. */
export const date: TypeSpecSet = {
  date: defineType<Date, number | 'NaN'>({
    matches: ['Date'],
    test: isDate,
    replace(value) {
      const time = Date.prototype.getTime.call(value);
      return Number.isNaN(time) ? 'NaN' : time;
    },
    revive(time) {
      if (time === 'NaN' || Number.isNaN(time)) return new Date(NaN);
      check(Number.isInteger(time) && Math.abs(time) <= LATEST_TIME, 'the time of a Date');
      return new Date(time);
    },
    formerly: { Date: {} },
  }),
};

export default date;
