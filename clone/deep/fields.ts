import { kindOf } from '../../platform/kind.js';
import { hasOwn, isObject, type Fields } from '../../platform/objects.js';
import type { CopyChild } from './contents.js';
import type { CloneOptions } from './options.js';

/** A typed array's named keys can only be listed after its indices, which past this exhausts memory. */
const MAX_LISTED_ELEMENTS = 1e7;

function isEmpty(value: unknown): boolean {
  return isObject(value)
    ? /^(Array|View|Map|Set|String)$/.test(kindOf(value)) &&
        ((value as unknown[]).length ?? (value as Set<unknown>).size) === 0
    : (value ?? '') === '';
}

function ownKeys(source: object, kind: string, options: CloneOptions): (string | symbol)[] {
  const length = kind === 'View' && (source as Uint8Array).length;
  if (!length) return Reflect.ownKeys(source);
  // Counting values is many times quicker than making a string of each index.
  return length <= MAX_LISTED_ELEMENTS &&
    (options.includeNonEnumerable ||
      options.preserveDescriptors ||
      Object.values(source).length > length)
    ? Reflect.ownKeys(source).slice(length)
    : Object.getOwnPropertySymbols(source);
}

/** Gives a shell the own properties of its source, as the options choose, name and describe them. */
export function copyFields(
  source: object,
  copy: object,
  kind: string,
  copyChild: CopyChild,
  options: CloneOptions,
  convertKey?: (key: string) => string,
): void {
  const exact = options.preserveDescriptors;
  const keys = ownKeys(source, kind, options);
  let shellKeys: Set<PropertyKey> | undefined;
  for (const key of keys) {
    // What a shell is born with (`length`, `lastIndex`, a host's private symbols) has its value already.
    shellKeys ??= new Set(keys.filter((other) => hasOwn(copy, other)));
    const isInShell = shellKeys.has(key);
    let descriptor = Object.getOwnPropertyDescriptor(source, key);
    if (!descriptor || (isInShell && !exact)) continue;
    const { enumerable, writable, configurable } = descriptor;
    const isNamed = typeof key === 'string';
    // Elements, an error's `message` and a function's `name` are content, which no option touches.
    const isField =
      !isInShell &&
      (kind === 'Array'
        ? !(isNamed && /^\d+$/.test(key))
        : enumerable || !/Error|Exception|Function/.test(kind));
    if (
      isField &&
      (!(enumerable || exact || options.includeNonEnumerable) ||
        (writable === false && options.excludeReadonly) ||
        (!configurable && options.includeNonConfigurable === false))
    ) {
      continue;
    }
    if ('value' in descriptor || !(exact || options.includeAccessor)) {
      // The descriptor's own value would bypass a proxy, and Vue unwraps refs in its trap.
      const value = ((isInShell ? copy : source) as Fields)[key];
      if (isField && options.removeEmptyFields && isEmpty(value)) continue;
      descriptor = {
        value: isInShell ? value : copyChild(value, key),
        enumerable,
        writable: !exact || writable,
        configurable: !exact || configurable,
      };
    }
    const name = convertKey && isField && isNamed ? convertKey(key) : key;
    if (!isInShell && hasOwn(copy, name)) {
      throw new TypeError(
        `"${key as string}" and another key both convert to "${name as string}".`,
      );
    }
    // The items of a jsdom FileList refuse even the descriptor that they have.
    Reflect.defineProperty(copy, name, descriptor);
  }
  if (exact && !Object.isExtensible(source)) Object.preventExtensions(copy);
}
