// Where a spec, an option or a document needs a layer that a codec lacks, the codec says so.
// docs/format.md describes the "older" spellings of paths and names.
import { ITERATION_FLAGS } from '../platform/interop.js';
import { hasOwn, isObject } from '../platform/objects.js';
import { TypesonError, type TypesonErrorCode } from './errors.js';
import { lacksCreate } from './read/cycle.js';
import { rawOf } from './read/slot.js';
import type { ReadSeams, Walk } from './seams.js';

export function needsLayer(code: TypesonErrorCode, what: string, path?: string): TypesonError {
  return new TypesonError(code, `${what} needs Typeson, not a codec.`, { path });
}

/** Refuses the options that a codec would have to ignore. */
export function refuseLayerOptions(options: Record<string, unknown>): void {
  const name =
    options.cyclic === false
      ? 'cyclic'
      : ['iterateSymbols', 'encapsulateObserver', 'encapsulateError'].find((key) => options[key]);
  if (name) throw needsLayer('BAD_OPTION', `The option ${name}`);
}

/** Refuses a finished walk in which a spec has asked for more than own string keys. */
export function refuseLayerFlags({ state }: Walk): void {
  const flag = ITERATION_FLAGS.find((key) => state[key]);
  if (flag) throw needsLayer('BAD_SPEC', `A spec that sets ${flag}`);
}

function olderPath(path: string): TypesonError {
  return needsLayer('BAD_DOCUMENT', 'A path in an older spelling', path);
}

/** Objects whose keys were scanned, so that many missing paths do not scan one again. */
const searched = /* @__PURE__ */ new WeakSet<object>();

export const refusingSeams: ReadSeams = {
  unknownTypeRemedy: 'Register it, as the writer did. An older name needs Typeson, not a codec.',

  beforeMarking(reading) {
    const { table, top } = reading;
    if (top.symbolKeys !== undefined) throw needsLayer('BAD_DOCUMENT', '$symbolKeys', '');
    // Without ordering, a Set or Map is made by `create` and `fill`, and never gets to `recover`.
    if (hasOwn(Object(top.data), '')) reading.needsOrder = true;
    // Older documents spell both the root and its empty key as `''`.
    if (table?.[''] === '#') throw olderPath('');
  },

  mendNames(path, names) {
    // Under a key such as `constructor`, older documents list a value that their table inherited.
    if (path in Object.prototype && Array.isArray(names)) throw olderPath(path);
  },

  recover({ path, payload }) {
    if (path === '' && hasOwn(Object(payload), '')) throw olderPath('');
    return false;
  },

  seekMissing({ cursor, top }, path) {
    // Keys that need an escape once had other spellings, so the value may be there after all.
    for (const holder of [cursor.holder, rawOf(top.data)]) {
      if (!isObject(holder) || searched.has(holder)) continue;
      searched.add(holder);
      if (Object.keys(holder).some((key) => /^$|[.~']/.test(key))) throw olderPath(path);
    }
    return undefined;
  },

  reviveCycle(cycle) {
    const { type, path } = cycle.find(lacksCreate)!;
    throw needsLayer(
      'CYCLE',
      `A cycle through "${type!.name}", which has no create and fill,`,
      path,
    );
  },
};
