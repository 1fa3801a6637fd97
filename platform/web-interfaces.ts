// Applies the rule of web-classes.ts to all the interfaces that are kept, or must be refused.

import { getGlobal, hasOwn, toStringTag, type Fields } from './objects.js';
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
 * For an object that {@link webInterfaceOf} does not know: tells whether it claims to be of a web
 * interface, and its fields cannot be what it holds. It has none, or it has the interface's methods.
 */
export function isUnreadableClaimant(value: object): boolean {
  const Class = Object.getPrototypeOf(value)?.constructor;
  const isTagged = Symbol.toStringTag in value;
  const name = isTagged ? toStringTag(value) : Class?.name;
  if (!hasOwn(INTERFACES, name) || !(isTagged || getGlobal(name) === Class)) return false;
  return (
    Object.keys(value).length === 0 || typeof (value as Fields)[INTERFACES[name]] === 'function'
  );
}
