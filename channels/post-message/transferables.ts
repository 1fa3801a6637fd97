import { isArrayBuffer, isError, isMap, isSet } from '../../platform/brands.js';
import { getGlobal, isObject, type Fields } from '../../platform/objects.js';
import { pinnedTest } from '../../platform/pinned-buffers.js';
import { isDetached, isNodeBuffer } from '../../platform/views.js';
import { isPlatformObject, isTransferableHost } from './postable.js';

function childrenOf(value: object): Iterable<unknown> | undefined {
  if (ArrayBuffer.isView(value)) {
    // A Buffer on part of its memory was cut from a pool or a slab, which others go on using.
    const isCut = value.byteLength < value.buffer.byteLength && isNodeBuffer(value);
    return isCut ? [] : [value.buffer];
  }
  if (!isPlatformObject(value)) return Object.values(value);
  if (isMap(value)) return [...value].flat();
  if (isSet(value)) return value;
  if (!isError(value)) return undefined;
  const { cause, errors } = value as unknown as Fields;
  return [cause, errors, ...Object.values(value)];
}

/**
 * Lists what `postMessage` can move instead of copy: each ArrayBuffer, port, stream, bitmap and
 * frame in a graph, once. Shared and detached buffers and Node's Buffer pool are never listed.
 *
 * @example
 * const message = typeson.encapsulate(value);
 * worker.postMessage(message, transferables(message));
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- to fit the DOM's list and Node's
export function transferables(value: unknown): any[] {
  const found: object[] = [];
  const reached = new Set(isObject(value) ? [value] : []);
  let isPinned: ((buffer: ArrayBuffer) => boolean) | undefined;
  for (const object of reached) {
    const children = childrenOf(object);
    if (children) {
      for (const child of children) if (isObject(child)) reached.add(child);
    } else if (isArrayBuffer(object)) {
      isPinned ??= pinnedTest(getGlobal('structuredClone'));
      if (!isDetached(object) && !isPinned(object)) found.push(object);
    } else if (isTransferableHost(object)) {
      found.push(object);
    }
  }
  return found;
}
