// The type names that older releases of typeson-registry, and dexie-export-import, wrote.
import { check, fieldsOf } from '../../core/payload.js';
import type { Type } from '../../core/type.js';
import type { Reviver } from '../../core/spec.js';
import { base64ByteLength, decodeBase64Into, toBinaryString } from '../../platform/base64.js';

/** Today's names for the type, and how to revive the older payload with today's reviver. */
type Successor = [names: string[], adapt?: (revive: Reviver) => Reviver];

const VIEW = '(?:Int|Uint|Float|BigInt|BigUint)\\d+(?:Clamped)?Array|DataView';
const DEXIE_VIEW = /* @__PURE__ */ new RegExp(`^(${VIEW})2$`, 'i');

/** These differ from today's names only by their capitals. */
const CLASS_NAME = /* @__PURE__ */ new RegExp(
  `^(${VIEW}|ArrayBuffer|Blob|File(List)?|Image(Data|Bitmap)|Infinity|Map|NaN|RegExp|Set|` +
    '(Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error)$',
);

/** Without a type for NaN, JSON turned the time of an invalid date into null. */
function dateOrNull(revive: Reviver): Reviver {
  return (time, state) => revive(time ?? 'NaN', state);
}

function anySpecialNumber(): Reviver {
  return (text: string) => {
    check(['NaN', 'Infinity', '-Infinity'].includes(text), 'NaN or an infinity');
    return Number(text);
  };
}

function dexieBlob(revive: Reviver): Reviver {
  return (payload, state) => {
    const expected = 'the type and base64 bytes of a Blob';
    const { type, data } = fieldsOf(payload, expected);
    check(typeof data === 'string' && data.length % 4 === 0, expected);
    const bytes = new Uint8Array(base64ByteLength(data));
    check(decodeBase64Into(bytes, data), expected);
    return revive({ type, stringContents: toBinaryString(bytes) }, state);
  };
}

/** Dexie does not count the buffer of a view when it numbers the buffers of a row. */
function dexieView(revive: Reviver): Reviver {
  return (payload, state) => {
    const view = revive(payload, state) as ArrayBufferView;
    const { buffers } = state as { buffers?: ArrayBufferLike[] };
    if (buffers?.[buffers.length - 1] === view.buffer) buffers.pop();
    return view;
  };
}

function successorOf(name: string): Successor | undefined {
  if (CLASS_NAME.test(name)) return [[name.toLowerCase()]];
  if (DEXIE_VIEW.test(name)) return [[name.slice(0, -1)], dexieView];
  if (/^Intl\.(Collator|(DateTime|Number)Format)$/.test(name)) return [[name.replace('.', '')]];
  switch (name) {
    case 'Date':
      return [['date'], dateOrNull];
    case 'SpecialNumber':
      return [['nan', 'infinity', 'negativeInfinity', 'negativeZero'], anySpecialNumber];
    case 'NegativeInfinity':
      return [['negativeInfinity']];
    case 'InternalError':
    case 'internalerror':
      return [['error']];
    case 'undefined':
      return [['undef']];
    case 'userObjects':
      return [['userObject']];
    case 'blob2':
      return [['blob'], dexieBlob];
  }
  return undefined;
}

/** The type that reads an older name, if the package's own successor to it is registered. */
export function formerType(name: string, registered: Map<string, Type>): Type | undefined {
  const [names, adapt] = successorOf(name) ?? [[]];
  const type = names.map((today) => registered.get(today)).find((found) => found?.isPlatformClass);
  if (!type) return undefined;
  // Those releases revived values in the order of the document, and had other payloads for bytes.
  const former = { ...type, name, needsDocumentOrder: true, base64Field: undefined };
  return adapt ? { ...former, revive: adapt(type.revive!) } : former;
}
