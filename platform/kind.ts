import { hostTagOf, opaqueClassOf } from './host-classes.js';
import { hasOwn, toStringTag, type Fields } from './objects.js';

/** The language gives these no tag. The class string proves them, unless a user's tag hides it. */
const BRANDED = /^(Date|RegExp|Error|Number|String|Boolean|Iterator)$/;

/** For each prototype met so far, the class that it descends from, or `''` for a user's. */
const baseClasses = /* @__PURE__ */ new WeakMap<object, string>();

function baseClassOf(prototype: object): string {
  let base = baseClasses.get(prototype);
  if (base === undefined) {
    base = '';
    for (let link = prototype; link; link = Object.getPrototypeOf(link)) {
      const name = opaqueClassOf(link);
      // A DOMException stays one, although it descends from Error. So do the Headers of node-fetch,
      // which descend from URLSearchParams.
      if (name && base !== 'Headers' && !(base && BRANDED.test(name))) base = name;
    }
    baseClasses.set(prototype, base);
  }
  return base;
}

/**
 * Names the built-in or host class that an object of any realm descends from: `'Map'` for a
 * subclass of Map, `'Blob'` for a File, `'View'` for a typed array or DataView, and `'Object'` for
 * a literal or an instance of a user's class. A name that comes from a prototype is only a claim.
 */
export function kindOf(value: object): string {
  if (ArrayBuffer.isView(value)) return 'View';
  if (Array.isArray(value)) return 'Array';
  const base = baseClassOf(Object.getPrototypeOf(value) ?? Object.prototype);
  const isTagged = Symbol.toStringTag in value;
  if (base && (isTagged || !BRANDED.test(base))) return base;
  // Babel compiles a generator to an object that keeps its state in this function.
  if ('throw' in value && hasOwn(value, '_invoke')) return 'Generator';
  if (!isTagged) return toStringTag(value);
  // The window of jsdom 20 has no class.
  return hostTagOf(value) ?? ((value as Fields).window === value ? 'Window' : 'Object');
}

/** Names an object's class for a message, also where its host gives it no tag. */
export function classNameOf(value: object): string {
  const tag = toStringTag(value);
  const name = tag === 'Object' ? value.constructor?.name : tag;
  return name && name !== 'Object' ? name : kindOf(value);
}

/** Tells whether a Blob is one of Bun's Files, which have the prototype and the tag of a Blob. */
export function isFileTaggedAsBlob(blob: object): boolean {
  return 'Bun' in globalThis && blob instanceof File;
}
