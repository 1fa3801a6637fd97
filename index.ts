export { Typeson } from './typeson/typeson.js';
export { createCodec } from './codec.js';
export type { Codec, CodecOptions } from './types/shared/codec.js';
export { classType } from './types/classes/class-type.js';
export { fieldsType } from './types/classes/fields-type.js';
export { defineType, type TypeDefinition } from './core/define-type.js';
export { TypesonError, type TypesonErrorCode } from './core/errors.js';
export type * from './typeson/events.js';
export * from './typeson/inspect.js';
export * from './typeson/key-path-access.js';
export { Undefined } from './platform/undefined-marker.js';
export type { TypesonOptions } from './typeson/options.js';
export type * from './typeson/spec-types.js';
export type {
  AsyncReplacer,
  AsyncReviver,
  Preset,
  Replacer,
  Reviver,
  ReviverObject,
  Spec,
  StateObject,
  Tester,
  TypeSpecSet,
} from './core/spec.js';
export type { SymbolKeyDescriptor, SymbolKeyIdentity } from './types/state-flags/symbol-keys.js';
export { TypesonPromise } from './platform/typeson-promise.js';
export { escapeKeyPathComponent, unescapeKeyPathComponent } from './platform/key-path.js';
export { isObject, isPlainObject, toStringTag } from './platform/objects.js';

export { arraybuffer } from './types/arraybuffer.js';
export { audiodata } from './types/audiodata.js';
export { bigintObject } from './types/bigint-object.js';
export { bigint } from './types/bigint.js';
export { blob } from './types/blob.js';
export { cloneable } from './types/cloneable.js';
export { cryptokey } from './types/cryptokey.js';
export { dataview } from './types/dataview.js';
export { date } from './types/date.js';
export { domexception } from './types/domexception.js';
export { dommatrix } from './types/dommatrix.js';
export { dompoint } from './types/dompoint.js';
export { domquad } from './types/domquad.js';
export { domrect } from './types/domrect.js';
export { encodedaudiochunk } from './types/encodedaudiochunk.js';
export { encodedvideochunk } from './types/encodedvideochunk.js';
export { error } from './types/error.js';
export { errors } from './types/errors.js';
export { file } from './types/file.js';
export { filelist } from './types/filelist.js';
export { formData } from './types/form-data.js';
export { gpucompilationinfo } from './types/gpucompilationinfo.js';
export { gpucompilationmessage } from './types/gpucompilationmessage.js';
export { gpupipelineerror } from './types/gpupipelineerror.js';
export { headers } from './types/headers.js';
export { idbkeyrange } from './types/idbkeyrange.js';
export { imagebitmap } from './types/imagebitmap.js';
export { imagedata } from './types/imagedata.js';
export { infinity } from './types/infinity.js';
export { intlTypes } from './types/intl-types.js';
export { map } from './types/map.js';
export { nan } from './types/nan.js';
export { negativeInfinity } from './types/negative-infinity.js';
export { negativeZero } from './types/negative-zero.js';
export { nonbuiltinIgnore } from './types/nonbuiltin-ignore.js';
export { nullPrototype } from './types/null-prototype.js';
export { primitiveObjects } from './types/primitive-objects.js';
export { promise } from './types/promise.js';
export { quotaexceedederror } from './types/quotaexceedederror.js';
export { regexp } from './types/regexp.js';
export { resurrectable } from './types/resurrectable.js';
export { set } from './types/set.js';
export { symbol } from './types/symbol.js';
export { temporal } from './types/temporal.js';
export { typedArraysSocketio } from './types/typed-arrays-socketio.js';
export { typedArrays } from './types/typed-arrays.js';
export { undef } from './types/undef.js';
export { urlSearchParams } from './types/url-search-params.js';
export { url } from './types/url.js';
export { userObject } from './types/user-object.js';
export { videoframe } from './types/videoframe.js';
export { webtransporterror } from './types/webtransporterror.js';

export { arrayNonindexKeys } from './presets/array-nonindex-keys.js';
export { base64Blobs } from './presets/base64-blobs.js';
export { builtin } from './presets/builtin.js';
export { everyday } from './presets/everyday.js';
export { socketio } from './presets/socketio.js';
export { postmessage } from './presets/postmessage.js';
export { sparseUndefined } from './presets/sparse-undefined.js';
export { specialNumbers } from './presets/special-numbers.js';
export { standard } from './presets/standard.js';
export { structuredCloningForStorage } from './presets/structured-cloning-for-storage.js';
export { structuredCloningThrowing } from './presets/structured-cloning-throwing.js';
export { structuredCloning } from './presets/structured-cloning.js';
export { undefPreset } from './presets/undef.js';
export { universal } from './presets/universal.js';

export {
  deserialize,
  parse,
  parseAsync,
  serialize,
  stringify,
  stringifyAsync,
} from './standard.js';
export { transferables } from './channels/post-message/transferables.js';
export { Replicator, type ReplicatorTransform } from './replicator/replicator.js';
export { withSerializer, type TypedSerializer } from './serializer.js';
export type { Serializer } from './types/shared/serializer.js';
export * from './streams/index.js';
export * from './clone/index.js';
