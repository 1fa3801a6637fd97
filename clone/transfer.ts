import { isArrayBuffer, survives } from '../platform/brands.js';
import { isPlainObject, toStringTag } from '../platform/objects.js';
import { isDetached } from '../platform/views.js';
import { copyBuffer } from './buffers.js';
import { kindOf } from './kind.js';
import type { NativeClone } from './native.js';
import type { Class, Realm } from './realm.js';

/** The rest is for the native function to judge, since platforms differ in what they can move. */
const NEVER_TRANSFERABLE =
  /^(Array|View|SharedArrayBuffer|Function|Map|Set|Date|RegExp|Error|Number|String|Boolean|Blob)$/;

function refuseEntry(realm: Realm, index: number, problem: string): Error {
  return realm.refusal(`Entry ${index} of the transfer list ${problem}, so the value`);
}

/** Reads the `transfer` option as Web IDL does, and refuses what is wrong before any cloning. */
export function readTransferList(options: unknown, realm: Realm): Set<object> | undefined {
  if (options == null) return undefined;
  const misuse = (message: string): Error => realm.create('TypeError', message);
  if (Object(options) !== options)
    throw misuse('The options of structuredClone must be an object.');
  const { transfer } = options as { transfer?: Iterable<object> };
  if (transfer === undefined) return undefined;
  if (Object(transfer) !== transfer || !(Symbol.iterator in transfer)) {
    throw misuse('The transfer option must be a list.');
  }
  const entries = [...transfer];
  if (entries.some((entry) => Object(entry) !== entry)) {
    throw misuse('The transfer list must hold only objects.');
  }
  const list = new Set<object>();
  for (const [index, entry] of entries.entries()) {
    if (list.has(entry)) throw refuseEntry(realm, index, 'is a duplicate');
    if (isPlainObject(entry) || NEVER_TRANSFERABLE.test(kindOf(entry))) {
      throw refuseEntry(realm, index, `(${toStringTag(entry)}) is not transferable`);
    }
    list.add(entry);
  }
  return list.size > 0 ? list : undefined;
}

/**
 * Node 20 quietly copies a buffer that it may not detach, such as the Buffer pool. It skips such
 * entries before it looks for duplicates, so listing one twice finds it out and detaches nothing.
 */
function isPinned(buffer: object, native: NativeClone): boolean {
  return survives(() => native(0, { transfer: [buffer, buffer] as never[] }), buffer);
}

function moveWithoutNative(entries: object[], realm: Realm): unknown[] {
  const host = entries.findIndex((entry) => !isArrayBuffer(entry));
  if (host >= 0) throw refuseEntry(realm, host, 'is not transferable here');
  const { transfer } = ArrayBuffer.prototype as Partial<ArrayBuffer>;
  const Channel = realm.get<Class<MessageChannel> | undefined>('MessageChannel');
  if (!transfer && !Channel) throw refuseEntry(realm, 0, 'cannot be detached on this platform');
  return (entries as ArrayBuffer[]).map((buffer, index) => {
    let moved: ArrayBuffer | undefined;
    survives(() => {
      if (transfer) return (moved = transfer.call(buffer));
      moved = copyBuffer(buffer, ArrayBuffer);
      const { port1 } = new Channel!();
      port1.postMessage(0, [buffer]);
      port1.close();
    }, buffer);
    if (!isDetached(buffer)) throw refuseEntry(realm, index, 'cannot be detached');
    return moved;
  });
}

/** Detaches every entry, and gives the object that takes the place of each. */
export function moveAll(list: Set<object>, realm: Realm): Map<unknown, unknown> {
  const entries = [...list];
  const { native } = realm;
  // Platforms can fail halfway through a list, so whatever can be checked is checked first.
  for (const [index, entry] of entries.entries()) {
    if (isArrayBuffer(entry)) {
      if (isDetached(entry)) throw refuseEntry(realm, index, 'is already detached');
      if (native && isPinned(entry, native)) throw refuseEntry(realm, index, 'cannot be detached');
    } else {
      const { readable = entry, writable = entry } = entry as Partial<TransformStream>;
      if ((readable as ReadableStream).locked || (writable as WritableStream).locked) {
        throw refuseEntry(realm, index, 'is a locked stream');
      }
    }
  }
  let moved: unknown[];
  if (native) {
    try {
      moved = native(entries, { transfer: entries as never[] }) as unknown[];
    } catch (error) {
      throw realm.refusal(
        `The transfer list was refused (${(error as Error).message}), so the value`,
      );
    }
  } else {
    moved = moveWithoutNative(entries, realm);
  }
  return new Map(
    moved.map((copy, index) => [
      entries[index],
      isArrayBuffer(copy) ? realm.adopt(copy, 'ArrayBuffer') : copy,
    ]),
  );
}
