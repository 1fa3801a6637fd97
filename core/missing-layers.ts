// Where a spec, an option or a document needs a layer that a codec lacks, the codec says so.
// docs/format.md describes the "older" spellings of paths and names.
import { ITERATION_FLAGS } from '../platform/interop.js';
import { hasOwn, isObject } from '../platform/objects.js';
import { TypesonError, type TypesonErrorCode } from './errors.js';
import type { Layer } from './layer.js';
import { LAYER_OPTIONS } from './options.js';
import { lacksCreate } from './read/cycle.js';
import { unregisteredType } from './read/mark.js';
import { rawOf } from './read/slot.js';

export function needsLayer(code: TypesonErrorCode, what: string, path?: string): TypesonError {
  return new TypesonError(code, `${what} needs Typeson, not a codec.`, { path });
}

/** Refuses the options that a codec would have to ignore. */
export function refuseLayerOptions(options: Record<string, unknown>): void {
  for (const name of LAYER_OPTIONS) {
    const isOnByDefault = name === 'cyclic' || name === 'sync';
    const isChanged = Boolean(options[name] ?? isOnByDefault) !== isOnByDefault;
    if (isChanged) throw needsLayer('BAD_OPTION', `The option ${name}`);
  }
}

function olderPath(path: string): TypesonError {
  return needsLayer('BAD_DOCUMENT', 'A path in an older spelling', path);
}

/** Objects whose keys were scanned, so that many missing paths do not scan one again. */
const searched = /* @__PURE__ */ new WeakSet<object>();

/** The keys that a path escapes: the empty one, and those with one of three characters. */
const NEEDS_ESCAPE = /^$|[.~']/;

export const missingLayers: Layer = {
  name: 'missingLayers',
  hooks: {
    afterWalk: (next) => (walk) => {
      next(walk);
      const flag = ITERATION_FLAGS.find((key) => walk.state[key]);
      if (flag && !walk.has('stateFlags')) throw needsLayer('BAD_SPEC', `A spec that sets ${flag}`);
    },

    beforeMarking: (next) => (reading) => {
      next(reading);
      const { table, top } = reading;
      if (top.symbolKeys !== undefined) throw needsLayer('BAD_DOCUMENT', '$symbolKeys', '');
      // The unordered path skips a Map's `revive`, and with it `recover`, so force ordering.
      if (hasOwn(Object(top.data), '')) reading.needsOrder = true;
      // Older documents spell both the root and its empty key as `''`.
      if (table?.[''] === '#') throw olderPath('');
    },

    mendNames: (next) => (reading, path, entry) => {
      // Under a key such as `constructor`, older documents list a value that their table inherited.
      if (path in Object.prototype && Array.isArray(entry)) throw olderPath(path);
      return next(reading, path, entry);
    },

    seekMissing: (next) => (reading, path) => {
      // Keys that need an escape once had other spellings, so the value may be there after all.
      for (const holder of [reading.cursor.holder, rawOf(reading.top.data)]) {
        if (!isObject(holder) || searched.has(holder)) continue;
        searched.add(holder);
        if (Object.keys(holder).some((key) => NEEDS_ESCAPE.test(key))) throw olderPath(path);
      }
      return next(reading, path);
    },

    typeForUnknown: () => (_reading, name, path) => {
      throw unregisteredType(
        name,
        path,
        ' If an old release of typeson wrote the name, it needs Typeson, not a codec.',
      );
    },

    reviveCycle: (next) => (reading, cycle, revivers) => {
      const slot = cycle.find(lacksCreate);
      if (!slot) return next(reading, cycle, revivers);
      const what = `A cycle through "${slot.type!.name}", which has no create and fill,`;
      throw needsLayer('CYCLE', what, slot.path);
    },

    recover: (next) => (reading, slot, revivers) => {
      if (slot.path === '' && hasOwn(Object(slot.payload), '')) throw olderPath('');
      return next(reading, slot, revivers);
    },
  },
};
