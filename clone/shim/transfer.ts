import { isArrayBuffer, survives } from '../../platform/brands.js';
import { kindOf } from '../../platform/kind.js';
import { isPlainObject, toStringTag } from '../../platform/objects.js';
import { pinnedTest } from '../../platform/pinned-buffers.js';
import { copiesItself, COPY } from '../../platform/self-copy.js';
import { isDetached } from '../../platform/views.js';
import { copyBuffer } from '../buffers.js';
import type { NativeClone } from './native.js';
import type { Class, Realm } from './realm.js';

/** The rest is for the native function to judge, since platforms differ in what they can move. */
const NEVER_TRANSFERABLE =
  /^(Array|View|SharedArrayBuffer|Function|Map|Set|Date|RegExp|Error|Number|String|Boolean|Blob)$/;

const WASM_PAGE_SIZE = 65536;

/** The object that takes the place of each transferred one. */
type Moved = Map<unknown, unknown>;

type Refuse = (entry: object, problem: string) => Error;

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

/** Lets the platform judge a list. The clone is cut short before anything is detached. */
function rehearse(entries: object[], native: NativeClone): void {
  const stop = {
    get now(): never {
      throw stop;
    },
  };
  try {
    native(stop, { transfer: entries as never[] });
  } catch (error) {
    if (error !== stop) throw error;
  }
}

/**
 * Chromium finds a port already moved, or a buffer that is WebAssembly's memory, only after it has
 * detached others. So what can still fail is moved first, by itself.
 */
function moveNatively(entries: object[], native: NativeClone, realm: Realm): Moved {
  const riskOf = (entry: object): number =>
    !isArrayBuffer(entry) ? 2 : entry.byteLength % WASM_PAGE_SIZE === 0 ? 1 : 0;
  const groups = [2, 1, 0]
    .map((risk) => entries.filter((entry) => riskOf(entry) === risk))
    .filter((group) => group.length > 0);
  const moved: Moved = new Map();
  try {
    if (groups.length > 1) rehearse(entries, native);
    for (const group of groups) {
      const copies = native(group, { transfer: group as never[] }) as unknown[];
      group.forEach((entry, index) => moved.set(entry, copies[index]));
    }
  } catch (error) {
    throw realm.refusal(
      `The transfer list was refused (${(error as Error).message}), so the value`,
    );
  }
  return moved;
}

function moveWithoutNative(entries: object[], realm: Realm, refuse: Refuse): Moved {
  const host = entries.find((entry) => !isArrayBuffer(entry));
  if (host) throw refuse(host, 'is not transferable here');
  const { transfer } = ArrayBuffer.prototype as Partial<ArrayBuffer>;
  const Channel = realm.get<Class<MessageChannel> | undefined>('MessageChannel');
  const pairs = (entries as ArrayBuffer[]).map((buffer) => {
    if (!transfer && !Channel) throw refuse(buffer, 'cannot be detached on this platform');
    let moved: ArrayBuffer | undefined;
    survives(() => {
      if (transfer) return (moved = transfer.call(buffer));
      moved = copyBuffer(buffer, ArrayBuffer);
      const { port1 } = new Channel!();
      port1.postMessage(0, [buffer]);
      port1.close();
    }, buffer);
    if (!isDetached(buffer)) throw refuse(buffer, 'cannot be detached');
    return [buffer, moved] as const;
  });
  return new Map(pairs);
}

/** Detaches every entry of a transfer list. */
export function moveAll(list: Set<object>, realm: Realm): Moved {
  const entries = [...list];
  const refuse: Refuse = (entry, problem) => refuseEntry(realm, entries.indexOf(entry), problem);
  const { native } = realm;
  const isPinned = pinnedTest(native);
  const polyfilled: Moved = new Map();
  // Platforms can fail halfway through a list, so whatever can be checked is checked first.
  for (const entry of entries) {
    if (isArrayBuffer(entry)) {
      if (isDetached(entry)) throw refuse(entry, 'is already detached');
      if (isPinned(entry)) throw refuse(entry, 'cannot be detached');
    } else if (copiesItself(entry)) {
      const copy = entry.close && entry[COPY]((child) => child);
      if (!copy) throw refuse(entry, 'is closed or not transferable');
      polyfilled.set(entry, copy);
    } else {
      const { readable = entry, writable = entry } = entry as Partial<TransformStream>;
      if ((readable as ReadableStream).locked || (writable as WritableStream).locked) {
        throw refuse(entry, 'is a locked stream');
      }
    }
  }
  const rest = entries.filter((entry) => !polyfilled.has(entry));
  const moved = native ? moveNatively(rest, native, realm) : moveWithoutNative(rest, realm, refuse);
  for (const copy of moved.values()) if (isArrayBuffer(copy)) realm.adopt(copy, 'ArrayBuffer');
  for (const entry of entries.filter(copiesItself)) entry.close!();
  return new Map([...moved, ...polyfilled]);
}
