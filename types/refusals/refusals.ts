// Specs that accept nothing. Their tests throw, as typeson's do, so that `rootTypeName` refuses too.
import { defineBuiltin } from '../../core/define-type.js';
import { locatable } from '../../core/errors.js';
import { markerOf } from '../../platform/interop.js';
import type { Spec, StateObject, TypeSpecSet } from '../../core/spec.js';
import {
  isArrayBuffer,
  isDomException,
  isOrdinaryObject,
  isSharedArrayBuffer,
} from '../../platform/brands.js';
import { optionsOf } from '../../core/state.js';
import { cannotKeep, toJsonOf } from '../../core/write/untyped.js';
import { dataCloneError } from '../../platform/data-clone-error.js';
import { classNameOf } from '../../platform/kind.js';
import { isObject, type Fields } from '../../platform/objects.js';
import { isDetached, isOutOfBounds } from '../../platform/views.js';
import { TYPED_ARRAY_NAMES } from '../binary/view-spec.js';
import { implementsInterface, interfaceMatches, interfaceNameOf } from '../web/web-type.js';

/** Names a value that must be refused, as the start of a sentence. */
type Objection = (value: unknown, state?: StateObject) => string | undefined;

const ANY_KIND = ['function', 'symbol', 'object'];
const VIEWS = [...TYPED_ARRAY_NAMES, 'DataView'];
const MEDIA = ['AudioData', 'VideoFrame', 'EncodedAudioChunk', 'EncodedVideoChunk'];
const EXCEPTIONS = ['DOMException', 'QuotaExceededError', 'WebTransportError', 'GPUPipelineError'];

/** Only a hint: an object with a tag that no type lists meets every test. */
const OTHER_EXCEPTIONS = ['RTCError', 'OverconstrainedError'];

const EMPTY_STATES: [name: string, key: string, emptyValue: unknown, what: string][] = [
  ['ImageBitmap', 'width', 0, 'A closed ImageBitmap'],
  ['VideoFrame', 'codedWidth', 0, 'A closed VideoFrame'],
  ['AudioData', 'format', null, 'A closed AudioData'],
  ['CryptoKey', 'extractable', false, 'A CryptoKey that is not extractable'],
];

function refusal(matches: string[], objection: Objection, toError: (what: string) => Error): Spec {
  return defineBuiltin<never, never>({
    matches: interfaceMatches(...matches),
    test(value, state): value is never {
      const what = objection(value, state);
      if (what) throw toError(what);
      return false;
    },
  });
}

function notCloneable(what: string): Error {
  return locatable((path) => dataCloneError(what, path));
}

/** For a value that no type took: anything but an array or an object that is only its fields. */
const notData: Objection = (value) => {
  if (typeof value === 'function' || typeof value === 'symbol') return `A ${typeof value}`;
  if (!isObject(value) || Array.isArray(value) || isOrdinaryObject(value)) return undefined;
  return markerOf(value) === 'TypesonPromise' ? undefined : `The ${classNameOf(value)} object`;
};

/** As {@link notData}, but lets through a host object whose `toJSON` will stand for it. */
const notDataNorJson: Objection = (value, state) => {
  const options = optionsOf(state);
  return options && toJsonOf(value, options) ? undefined : notData(value);
};

/** An RTCError, say, which the `error` type would take without its attributes. */
const otherException: Objection = (value) => {
  if (!isObject(value) || !isDomException(value)) return undefined;
  const name = interfaceNameOf(Object.getPrototypeOf(value));
  return typeof name !== 'string' || EXCEPTIONS.includes(name) ? undefined : `The ${name} object`;
};

/** For a value of a cloneable class: one that has no contents to give. */
const withoutContents: Objection = (value) => {
  if (ArrayBuffer.isView(value)) {
    return isOutOfBounds(value) ? 'A view on a detached or shrunken buffer' : undefined;
  }
  if (isArrayBuffer(value)) return isDetached(value) ? 'A detached ArrayBuffer' : undefined;
  for (const [name, key, emptyValue, what] of EMPTY_STATES) {
    if (implementsInterface(value, name, [key]) && (value as Fields)[key] === emptyValue)
      return what;
  }
  const isImage = implementsInterface(value, 'ImageData', ['data']);
  return isImage && (value as ImageData).data.length === 0 ? 'A detached ImageData' : undefined;
};

const notStorable: Objection = (value) => {
  if (ArrayBuffer.isView(value)) value = value.buffer;
  if (isArrayBuffer(value)) return undefined;
  if (isSharedArrayBuffer(value)) return 'Shared memory';
  const name = MEDIA.find((media) => implementsInterface(value, media, ['copyTo']));
  return name && `The ${name} object`;
};

/** Refuses what no type takes with a `TypesonError`. It goes first in a preset, to be tried last. */
export const refuseUnsupported: TypeSpecSet = {
  checkUnsupportedValue: refusal(ANY_KIND, notDataNorJson, cannotKeep),
};

/** Refuses the kinds of DOMException that have no type. It goes after the `error` type. */
export const refuseOtherExceptions: TypeSpecSet = {
  checkUnsupportedException: refusal(OTHER_EXCEPTIONS, otherException, cannotKeep),
};

/** Refuses what no type takes with a `DataCloneError`. It goes first, to be tried last. */
export const refuseUncloneable: TypeSpecSet = {
  checkDataCloneException: refusal(ANY_KIND, notData, notCloneable),
};

/** Refuses with a `DataCloneError` what a type would take, but cannot keep. It goes after them. */
export const refuseUnreadable: TypeSpecSet = {
  checkUnreadableException: refusal(
    [
      'ArrayBuffer',
      'ImageData',
      ...VIEWS,
      ...EMPTY_STATES.map(([name]) => name),
      ...OTHER_EXCEPTIONS,
    ],
    (value) => withoutContents(value) ?? otherException(value),
    notCloneable,
  ),
};

/** Refuses what the platform sends in messages but does not store. It goes after their types. */
export const refuseUnstorable: TypeSpecSet = {
  checkSharedArrayBufferException: refusal(
    ['SharedArrayBuffer', ...VIEWS, ...MEDIA],
    notStorable,
    notCloneable,
  ),
};
