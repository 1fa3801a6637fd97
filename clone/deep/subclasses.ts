// A subclass of Map, Set, Date, URL or URLSearchParams that has private fields, such as Svelte's
// reactive ones. Only its constructor can add those fields, and only its own methods keep them in
// step with the entries.

import { survives } from '../../platform/brands.js';
import { getGlobal } from '../../platform/objects.js';
import type { CopyChild } from './contents.js';

type Collection = Record<'set' | 'add' | 'clear', (...parts: unknown[]) => unknown>;
type Subclass = new (...args: unknown[]) => object;

/**
 * Only the source of a class shows private fields: as `this.#x`, or as compilers spell that with a
 * WeakMap, `_x.set(this, …)` and `helper(this, _x)`.
 */
const PRIVATE_FIELDS = /^class[^]*(this\.#|\.set\(this,|[^.\w][\w$]+\(this, ?[\w$]+[,)])/;

const verdicts = /* @__PURE__ */ new WeakMap<object, boolean | undefined>();

function hasPrivateFields(Class: object): boolean | undefined {
  if (Class && !verdicts.has(Class))
    verdicts.set(
      Class,
      PRIVATE_FIELDS.test(Class as never) || hasPrivateFields(Object.getPrototypeOf(Class)),
    );
  return verdicts.get(Class);
}

function isCollection(kind: string): boolean {
  return kind === 'Map' || kind === 'Set';
}

/** Throws if a constructor has returned something else, such as a proxy. */
function empty(collection: object, kind: string): void {
  getGlobal<MapConstructor>(kind)!.prototype.clear.call(collection);
}

/**
 * Runs the constructor of a subclass that has private fields. Gives `undefined` for any other
 * class, and where the constructor fails or gives nothing that can become the copy.
 */
export function construct(
  source: object,
  kind: string,
  prototype: object | null,
): object | undefined {
  try {
    const Class = prototype!.constructor as Subclass;
    if (!/^(Map|Set|Date|URL|URLSearchParams)$/.test(kind) || !hasPrivateFields(Class)) return;
    const stateOf = kind === 'Date' ? Number : String;
    const copy = isCollection(kind) ? new Class() : new Class(stateOf(source));
    if (copy === source || !Object.isExtensible(copy)) return;
    if (isCollection(kind)) empty(copy, kind);
    // The constructor has taken its argument for something else.
    else if (!Object.is(stateOf(copy), stateOf(source))) return;
    return copy;
  } catch {
    // The copy is made without the private fields, and its methods throw when they need one.
  }
}

/** Shows a constructed copy its entries, and then strips it for the usual, exact filling. */
export function prime(source: object, copy: object, kind: string, copyChild: CopyChild): void {
  if (isCollection(kind)) {
    // A read-only collection refuses these calls, and a bounded one drops entries. No matter.
    const tell = (method: keyof Collection, ...parts: unknown[]): boolean =>
      survives(() => (copy as Collection)[method](...parts), copy);
    tell('clear');
    for (const entry of source as Iterable<unknown[]>) {
      if (kind === 'Map') tell('set', copyChild(entry[0]), copyChild(entry[1]));
      else tell('add', copyChild(entry));
    }
    empty(copy, kind);
  }
  for (const key of Reflect.ownKeys({ ...copy })) Reflect.deleteProperty(copy, key);
}
