// The shim's copies of the language's own objects.

import { typedArrayName } from '../../platform/brands.js';
import { defineOwn, toStringTag } from '../../platform/objects.js';
import { tracksLength } from '../../platform/views.js';
import type { Realm } from './realm.js';

const ERROR_NAMES = /^(Eval|Range|Reference|Syntax|Type|URI)Error$/;

/** Replaces the stack that an error was born with by that of its source. */
export function copyStack(source: Error, copy: Error): Error {
  const { stack } = source;
  defineOwn(copy, 'stack', typeof stack === 'string' ? stack : undefined, false);
  return copy;
}

/** Copies an error's class, message and stack. Its cause is a child, and left to the walk. */
export function copyError(source: Error, realm: Realm): Error {
  const name = `${source.name}`;
  const message = Object.getOwnPropertyDescriptor(source, 'message');
  const copy = realm.create<Error>(
    ERROR_NAMES.test(name) ? name : 'Error',
    message && 'value' in message ? `${message.value}` : undefined,
  );
  return copyStack(source, copy);
}

/**
 * Gives a view's buffer, and a function that makes the same view on another buffer. The two steps
 * are apart because a transfer between them empties the view.
 */
export function measureView(
  view: ArrayBufferView,
  realm: Realm,
): [buffer: ArrayBuffer, recreate: (buffer: unknown) => object] {
  const name = typedArrayName(view);
  // A subclass can override the getters.
  const read = (key: string): unknown =>
    Reflect.get((name ? Int8Array : DataView).prototype, key, view);
  const offset = read('byteOffset');
  const length = tracksLength(view) ? undefined : read(name ? 'length' : 'byteLength');
  return [
    read('buffer') as ArrayBuffer,
    (buffer) => realm.create(name ?? 'DataView', buffer, offset, length),
  ];
}

/** Lists a Map's keys and values in turn, whatever its subclass overrides. Throws if it is no Map. */
export function flatEntries(map: object): unknown[] {
  const items: unknown[] = [];
  Map.prototype.forEach.call(map, (value, key) => items.push(key, value));
  return items;
}

export function isModuleNamespace(value: object): boolean {
  return (
    !Object.getPrototypeOf(value) && !Object.isExtensible(value) && toStringTag(value) === 'Module'
  );
}
