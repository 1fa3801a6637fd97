// Specs that accept nothing. Their tests throw, as typeson's do, so that `rootTypeName` refuses too.
import { defineType } from '../../core/define-type.js';
import { locatable, valueError } from '../../core/errors.js';
import { markerOf } from '../../core/markers.js';
import type { Spec, TypeSpecSet } from '../../core/spec.js';
import { isArrayBuffer, isOrdinaryObject, isSharedArrayBuffer } from '../../platform/brands.js';
import { dataCloneError } from '../../platform/data-clone-error.js';
import { isObject, toStringTag } from '../../platform/objects.js';
import { isDetached, isOutOfBounds } from '../../platform/views.js';
import { TYPED_ARRAY_NAMES } from './view-spec.js';

/** Names a value that must be refused, as the start of a sentence. */
type Objection = (value: unknown) => string | undefined;

const ANY_KIND = ['function', 'symbol', 'object'];
const VIEWS = [...TYPED_ARRAY_NAMES, 'DataView'];

function refusal(matches: string[], objection: Objection, toError: (what: string) => Error): Spec {
  return defineType<never, never>({
    matches,
    test(value): value is never {
      const what = objection(value);
      if (what) throw toError(what);
      return false;
    },
  });
}

function notCloneable(what: string): Error {
  return locatable((path) => dataCloneError(what, path));
}

function notSupported(what: string): Error {
  return valueError(
    'UNSUPPORTED_VALUE',
    `${what} cannot be kept. Leave it out, or register a type for it after the preset.`,
  );
}

/** For a value that no type took: anything but an array or an object that is only its fields. */
const notData: Objection = (value) => {
  if (typeof value === 'function' || typeof value === 'symbol') return `A ${typeof value}`;
  if (!isObject(value) || Array.isArray(value) || isOrdinaryObject(value)) return undefined;
  return markerOf(value) === 'TypesonPromise' ? undefined : `The ${toStringTag(value)} object`;
};

const spent: Objection = (value) => {
  if (ArrayBuffer.isView(value)) {
    return isOutOfBounds(value) ? 'A view on a detached or shrunken buffer' : undefined;
  }
  return isArrayBuffer(value) && isDetached(value) ? 'A detached ArrayBuffer' : undefined;
};

const notStorable: Objection = (value) =>
  isSharedArrayBuffer(ArrayBuffer.isView(value) ? value.buffer : value)
    ? 'Shared memory'
    : undefined;

/** Refuses what no type takes with a `TypesonError`. It goes first in a preset, to be tried last. */
export const refuseUnsupported: TypeSpecSet = {
  checkUnsupportedValue: /* @__PURE__ */ refusal(ANY_KIND, notData, notSupported),
};

/** Refuses what no type takes with a `DataCloneError`. It goes first, likewise. */
export const refuseUncloneable: TypeSpecSet = {
  checkDataCloneException: /* @__PURE__ */ refusal(ANY_KIND, notData, notCloneable),
};

/** Refuses values of a cloneable class that have lost their contents. It goes after their types. */
export const refuseSpent: TypeSpecSet = {
  checkDetachedException: /* @__PURE__ */ refusal(['ArrayBuffer', ...VIEWS], spent, notCloneable),
};

/** Refuses what the platform sends in messages but does not store. It goes after their types. */
export const refuseUnstorable: TypeSpecSet = {
  checkSharedArrayBufferException: /* @__PURE__ */ refusal(
    ['SharedArrayBuffer', ...VIEWS],
    notStorable,
    notCloneable,
  ),
};
