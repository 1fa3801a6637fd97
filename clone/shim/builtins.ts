// The shim's copies of the language's own objects.

import { typedArrayName } from '../../platform/brands.js';
import { defineOwn, toStringTag } from '../../platform/objects.js';
import { createView, tracksLength, type ViewClass } from '../../platform/views.js';
import type { HiddenField } from './frames.js';
import type { Realm } from './realm.js';
import { entriesOf, isPageObject } from '../../platform/content-script.js';

const ERROR_NAMES = /^(Eval|Range|Reference|Syntax|Type|URI)Error$/;

/** Replaces the stack that an error was born with by that of its source. */
export function copyStack(source: Error, copy: Error): Error {
  const { stack } = source;
  defineOwn(copy, 'stack', typeof stack === 'string' ? stack : undefined, false);
  return copy;
}

/** The standard makes a plain Error of an AggregateError. Firefox keeps it, and its `errors`. */
function keepsAggregates({ native }: Realm): boolean {
  return (native?.(new AggregateError([])) as Error | undefined)?.name === 'AggregateError';
}

/** Copies an error's class, message and stack, and lists the children that the walk must add. */
export function copyError(source: Error, realm: Realm): [copy: Error, children: HiddenField[]] {
  const dataFields = (...keys: string[]): HiddenField[] =>
    keys.flatMap((key) => {
      const descriptor = Object.getOwnPropertyDescriptor(source, key);
      return descriptor && 'value' in descriptor ? [[key, descriptor.value]] : [];
    });
  const name = `${source.name}`;
  const [message] = dataFields('message').map(([, text]) => `${text}`);
  if (name === 'AggregateError' && keepsAggregates(realm)) {
    return [copyStack(source, realm.create(name, [], message)), dataFields('cause', 'errors')];
  }
  const copy = realm.create<Error>(ERROR_NAMES.test(name) ? name : 'Error', message);
  return [copyStack(source, copy), dataFields('cause')];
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
  const offset = read('byteOffset') as number;
  const length = tracksLength(view) ? undefined : (read(name ? 'length' : 'byteLength') as number);
  return [
    read('buffer') as ArrayBuffer,
    (buffer) =>
      createView(realm.get<ViewClass>(name ?? 'DataView'), buffer as ArrayBuffer, offset, length),
  ];
}

/** Lists a Map's keys and values in turn, whatever its subclass overrides. Throws if it is no Map. */
export function flatEntries(map: object): unknown[] {
  if (isPageObject(map)) return entriesOf(map, Map).flat();
  const items: unknown[] = [];
  Map.prototype.forEach.call(map, (value, key) => items.push(key, value));
  return items;
}

/** Lists a Set's members, whatever its subclass overrides. Throws if it is no Set. */
export function membersOf(set: object): unknown[] {
  return isPageObject(set)
    ? entriesOf(set, Set).map(([member]) => member)
    : [...Set.prototype.values.call(set)];
}

export function isModuleNamespace(value: object): boolean {
  return (
    !Object.getPrototypeOf(value) && !Object.isExtensible(value) && toStringTag(value) === 'Module'
  );
}
