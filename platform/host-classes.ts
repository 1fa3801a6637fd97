// Tells a class of the language or the host from a user's class. It asks how the class was made, so
// a host's name or a place among the globals is never enough. Web classes that were made like a
// user's are recognised in web-classes.ts.

import { getGlobal, type Fields } from './objects.js';
import { OPAQUE_INTERFACES, webClassOf } from './web-classes.js';
import { ownWebInterfaceOf } from './web-interfaces.js';

interface NodeProcess {
  getBuiltinModule?(name: string): Fields;
}

/**
 * Finds the name in a native function's source. It skips Object, Array, Function and the errors,
 * whose prototypes any object may inherit. A bound function or a proxy has no name there.
 */
const NATIVE_SOURCE = /^function (?!(Object|Array|Function|\w+Error)\()(\S+)\([^{]*{\s+\[native c/;

/** Names a function that is native code. */
export function nativeNameOf(candidate: unknown): string | undefined {
  if (typeof candidate === 'function')
    return NATIVE_SOURCE.exec(Function.prototype.toString.call(candidate))?.[2];
}

/** The runtime's globals are not enumerable, and those that a script declares or assigns are. */
function isRuntimeGlobal(name: string): boolean {
  return name in globalThis && !Object.getOwnPropertyDescriptor(globalThis, name)?.enumerable;
}

/** Web IDL makes members enumerable, which `class` does not. */
function hasEnumerableMembers(link: object): unknown {
  return Object.keys(link)[0];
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
  return opaqueClassOf(link) ?? ownWebInterfaceOf(link);
}

/** As {@link hostClassOf}, without the imitations of web classes whose fields are all their state. */
export function opaqueClassOf(link: object): string | undefined {
  return hostTagOf(link) ?? untaggedClassOf(link) ?? webClassOf(link, OPAQUE_INTERFACES);
}

/** The classes of workerd, Deno and addons are native. Node and jsdom write some in JavaScript. */
function isWrittenInJavaScript(Class: { name: string }, link: object): unknown {
  return (
    // Node's TextEncoderStream and Navigator, and the styles of older jsdoms.
    (hasEnumerableMembers(link) &&
      ((isRuntimeGlobal(Class.name) && getGlobal(Class.name) === Class) ||
        /^CSSStyle/.test(Class.name))) ||
    // BlockList and FileHandle carry a private symbol of the runtime's.
    /\((messaging_|Deno\.p)/.test(Object.getOwnPropertySymbols(link).map(String).join()) ||
    // MIMEType has no mark, but Node hands out the class.
    (/^MIME/.test(Class.name) &&
      getGlobal<NodeProcess>('process')?.getBuiltinModule?.('util')[Class.name] === Class)
  );
}

function untaggedClassOf(link: object): string | undefined {
  const Class = link.constructor;
  if (Class?.prototype !== link) {
    // Async iterators and Intl's segments have no class, only a native method.
    const method = (link as Fields)[Symbol.asyncIterator] ?? (link as Fields).containing;
    return nativeNameOf(method) && 'Iterable';
  }
  return isWrittenInJavaScript(Class, link) ? Class.name : nativeNameOf(Class);
}

const interfaceNames = /* @__PURE__ */ new WeakMap<object, string | undefined>();

/** Names the nearest host class of a prototype, which a subclass may hide behind its own tag. */
export function interfaceNameOf(prototype: object | null): string | undefined {
  if (!prototype) return undefined;
  if (!interfaceNames.has(prototype)) {
    const name = hostClassOf(prototype) ?? interfaceNameOf(Object.getPrototypeOf(prototype));
    // An imitation of DOMException may descend from Error alone.
    interfaceNames.set(prototype, name === 'Error' ? undefined : name);
  }
  return interfaceNames.get(prototype);
}
