import { valueError } from '../../core/errors.js';

/** The error for a sound payload that names a time zone or a calendar which the runtime lacks. */
export function lacksData(kind: 'time zone' | 'calendar', name: string): Error {
  return valueError(
    'MISSING_GLOBAL',
    `This runtime does not know the ${kind} ${name}. Update it, or load a polyfill that does.`,
  );
}

/** How IANA names new zones, as in `Europe/Kyiv`; or an offset, which older runtimes refuse. */
export const ZONE_NAME = /^([A-Z][\w+-]{0,30}(\/[\w+-]{1,30}){1,2}|[+-]\d\d:\d\d)$/i;
