// The one rule that tells a class of the language or the host from a user's class. It asks how
// the class was made, so a host's name or a place among the globals is never enough.

import { getGlobal, type Fields } from './objects.js';

/** The name in a native function's source. A bound function has none, and nor has a proxy. */
function nativeNameOf(candidate: unknown): string | undefined {
  const source = typeof candidate === 'function' ? Function.prototype.toString.call(candidate) : '';
  return /^function (?!ProxyObject)(\S+)\([^{]*{\s+\[native c/.exec(source)?.[1];
}

/** The runtime's globals are not enumerable, and those that a script declares or assigns are. */
function isRuntimeGlobal(name: string): boolean {
  return name in globalThis && !Object.prototype.propertyIsEnumerable.call(globalThis, name);
}

/** Web IDL makes members enumerable, which `class` does not. */
function hasEnumerableMembers(link: object): boolean {
  return Object.keys(link).length > 0;
}

/** Gives an object's own `Symbol.toStringTag`, if the language or a host seems to have set it. */
export function hostTagOf(link: object): string | undefined {
  const tag = Object.getOwnPropertyDescriptor(link, Symbol.toStringTag);
  // The standards make a tag read-only and configurable. Users seldom do, and then their class is
  // no global of the runtime, is in no namespace, and has no enumerable members.
  if (
    tag?.writable === false &&
    tag.configurable &&
    (isRuntimeGlobal(tag.value) ||
      /[ .]|Generator|KeyObject/.test(tag.value) ||
      hasEnumerableMembers(link))
  ) {
    return tag.value;
  }
}

/** Names the built-in or host class whose very prototype `link` is. A user's gives `undefined`. */
export function hostClassOf(link: object): string | undefined {
  return hostTagOf(link) ?? untaggedClassOf(link);
}

function untaggedClassOf(link: object): string | undefined {
  const Class = link.constructor;
  if (Class?.prototype !== link) {
    // Async iterators and Intl's segments have no class, only a native method.
    const method = (link as Fields)[Symbol.asyncIterator] ?? (link as Fields).containing;
    return nativeNameOf(method) && 'Iterable';
  }
  const { name } = Class;
  const node = getGlobal<{ getBuiltinModule?(name: string): Fields }>('process');
  // The classes of workerd, Deno and addons are native. Node and jsdom write some in JavaScript:
  const isScripted =
    // TextEncoderStream and Navigator; jsdom's styles, up to its version 27;
    (hasEnumerableMembers(link) &&
      ((isRuntimeGlobal(name) && getGlobal(name) === Class) || /^CSS(Style|Rule)/.test(name))) ||
    // BlockList and FileHandle, which carry a private symbol of the runtime's;
    Object.getOwnPropertySymbols(link).some((key) => /\((messaging_|Deno\.p)/.test(String(key))) ||
    // and MIMEType.
    (/^MIME/.test(name) && node?.getBuiltinModule?.('util')[name] === Class);
  return isScripted ? name : nativeNameOf(Class);
}
