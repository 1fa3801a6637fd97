// Runtimes differ in the names of zones and calendars that Temporal takes, and drop some over time:
// Node 26 refuses `US/Pacific-New`, which a polyfill on Node 20 writes. Intl keeps the old names
// for good, and tells which of today's each stands for.
import { survives } from '../../platform/brands.js';
import { lacksData, ZONE_NAME } from './runtime-data.js';

const ZONE = /\[([^[\]=]+)]/;
const CALENDAR = /\[u-ca=([a-z\d-]{3,30})]/;

/** Asking Intl takes 50 µs. It knows only so many names, which bounds this map. */
const currentNames = /* @__PURE__ */ new Map<string, string>();

function currentName(option: 'timeZone' | 'calendar', name: string): string {
  const key = `${option} ${name.toLowerCase()}`;
  survives(() => {
    if (currentNames.has(key)) return;
    const current = new Intl.DateTimeFormat('en', { [option]: name }).resolvedOptions()[option];
    // That is what Intl falls back to for a calendar that it does not know.
    if (current !== 'gregory') currentNames.set(key, current);
  }, name);
  return currentNames.get(key) ?? name;
}

/**
 * Reads a text that `read` has refused, with today's names for its zone and calendar. Throws if
 * the runtime lacks one of them, and gives `undefined` if the text itself is at fault.
 */
export function readUnderOtherNames<Value>(
  text: string,
  read: (text: string) => Value,
): Value | undefined {
  const renamed = text
    .replace(ZONE, (_, zone: string) => `[${currentName('timeZone', zone)}]`)
    .replace(CALENDAR, (_, calendar: string) => `[u-ca=${currentName('calendar', calendar)}]`);
  try {
    return read(renamed);
  } catch {
    const [, zone = ''] = ZONE.exec(text) ?? [];
    const [, calendar] = CALENDAR.exec(text) ?? [];
    const inIsoCalendar = renamed.replace(CALENDAR, '[u-ca=iso8601]');
    if (calendar && survives(read, inIsoCalendar)) throw lacksData('calendar', calendar);
    if (ZONE_NAME.test(zone) && survives(read, inIsoCalendar.replace(ZONE, '[UTC]'))) {
      throw lacksData('time zone', zone);
    }
    return undefined;
  }
}
