import { toStringTag, type Fields } from './objects.js';

/** The class of an object without an explicit tag. Deno gives some web classes none. */
export function untaggedKindOf(value: object): string {
  const tag = toStringTag(value);
  if (tag !== 'Object' || !('Deno' in globalThis)) return tag;
  const Class = Object.getPrototypeOf(value)?.constructor;
  const isGlobal = typeof Class === 'function' && (globalThis as Fields)[Class.name] === Class;
  return isGlobal && /\[native code/.test(Class) ? Class.name : tag;
}

/** Tells whether a Blob is one of Bun's Files, which have the prototype and the tag of a Blob. */
export function isFileTaggedAsBlob(blob: object): boolean {
  return 'Bun' in globalThis && blob instanceof File;
}

/**
 * Names the built-in or host class that an object of any realm descends from: `'Map'` for a
 * subclass of Map, `'Blob'` for a File, `'View'` for a typed array or DataView, and `'Object'` for
 * a literal or an instance of a user's class. A name that comes from a prototype is only a claim.
 */
export function kindOf(value: object): string {
  if (ArrayBuffer.isView(value)) return 'View';
  if (Array.isArray(value)) return 'Array';
  if (!(Symbol.toStringTag in value)) return untaggedKindOf(value);
  let kind = 'Object';
  for (let link: object | null = value; link; link = Object.getPrototypeOf(link)) {
    const tag = Object.getOwnPropertyDescriptor(link, Symbol.toStringTag);
    // The language and Web IDL define tags as read-only and configurable. Users seldom do, and
    // then their class is neither global, nor in a namespace, nor has enumerable members.
    if (
      tag?.writable === false &&
      tag.configurable &&
      (tag.value in globalThis ||
        /[ .]|Generator|KeyObject/.test(tag.value) ||
        Object.keys(link)[0])
    ) {
      kind = tag.value;
    } else if (
      // These have no such tag, and any other tag hides their brand.
      kind === 'Object' &&
      link !== value &&
      /^(Date|RegExp|Error|Number|String|Boolean|Iterator)$/.test(link.constructor?.name)
    ) {
      return link.constructor.name;
    }
  }
  return kind;
}
