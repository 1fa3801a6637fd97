// Applies the rule of web-classes.ts to all the interfaces that are kept, or must be refused.

import { getGlobal, hasOwn, toStringTag } from './objects.js';
import { OPAQUE_INTERFACES, webClassOf, type Interfaces } from './web-classes.js';

/**
 * With these members, the name of the class counts as a claim too. An emulator makes some objects
 * from the classes that its globals extend, and its window need not be the global object at all.
 */
const DISTINCTIVE: Interfaces = {
  Blob: 'arrayBuffer',
  File: 'arrayBuffer',
  FormData: 'getAll',
  Headers: 'getSetCookie',
  ImageData: 'data',
  DOMException: 'message',
  DOMPoint: 'w',
  DOMPointReadOnly: 'w',
  DOMRect: 'top',
  DOMRectReadOnly: 'top',
  DOMMatrix: 'm11',
  DOMMatrixReadOnly: 'm11',
  DOMQuad: 'p1',
};

const INTERFACES: Interfaces = /* @__PURE__ */ Object.assign({}, DISTINCTIVE, OPAQUE_INTERFACES, {
  File: 'slice',
  FileList: 'item',
  // No type keeps these. They are listed so that they are refused, as the platform's are.
  AbortSignal: 'aborted',
  Event: 'preventDefault',
  HTMLCollection: 'item',
  NodeList: 'item',
  Request: 'clone',
  Response: 'clone',
});

/** Names the web interface whose very prototype `link` is, in any implementation. */
export function ownWebInterfaceOf(link: object): string | undefined {
  const Class = hasOwn(link, 'constructor') ? link.constructor : undefined;
  const name = Class?.name as string;
  return hasOwn(DISTINCTIVE, name) && DISTINCTIVE[name] in link
    ? name
    : webClassOf(link, INTERFACES);
}

const nearestInterfaces = /* @__PURE__ */ new WeakMap<object, string>();

function nearestInterfaceOf(link: object | null): string {
  if (!link) return '';
  let name = nearestInterfaces.get(link);
  if (name === undefined) {
    name = ownWebInterfaceOf(link) ?? nearestInterfaceOf(Object.getPrototypeOf(link));
    nearestInterfaces.set(link, name);
  }
  return name;
}

/** Names the web interface that an object's class is or extends, or gives `''`. */
export function webInterfaceOf(value: object): string {
  return nearestInterfaceOf(Object.getPrototypeOf(value));
}

/**
 * Tells whether an object has no fields, and claims to be of a web interface whose members it may
 * lack. Whatever it holds cannot be read, so a copy would be `{}`.
 */
export function isEmptyClaimant(value: object): boolean {
  const Class = Object.getPrototypeOf(value)?.constructor;
  const isTagged = Symbol.toStringTag in value;
  const name = isTagged ? toStringTag(value) : Class?.name;
  return (
    hasOwn(INTERFACES, name) &&
    (isTagged || getGlobal(name) === Class) &&
    Object.keys(value).length === 0
  );
}
