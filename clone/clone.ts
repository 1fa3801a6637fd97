import { survives } from '../platform/brands.js';
import { hasOwn, isObject, type Fields } from '../platform/objects.js';
import { copyFields } from './fields.js';
import { registeredHooks } from './hooks.js';
import { kindOf } from './kind.js';
import { keyConverter } from './naming.js';
import type { CloneOptions } from './options.js';
import { createShell } from './shells.js';

/** Deeper objects are filled later from a list, which keeps the call stack short. */
const MAX_RECURSION = 100;

type Filler = (source: object, copy: object, kind: string) => void;

/**
 * Makes a faithful deep copy: prototypes, symbol keys, cycles, shared objects and fields set on
 * built-ins are kept. What cannot be copied (functions, weak collections, iterators, Intl and most
 * host objects) is shared. A class with `#private` fields needs a hook.
 *
 * @throws {TypeError} For an unknown naming style, or two keys that convert to one name.
 * @example
 * const copy = clone({ owner: new User('Ada'), seen: new Set([new Date()]) });
 * copy.owner instanceof User; // true
 */
export function clone<Value>(value: Value, options?: CloneOptions): Value {
  const settings = options ?? {};
  const hooks = settings.disableHooks
    ? []
    : (settings.hooks?.concat(registeredHooks) ?? registeredHooks);
  const convertKey = settings.convertNaming
    ? keyConverter(settings.sourceNamingStyle, settings.targetNamingStyle)
    : undefined;
  const copies = new Map<unknown, unknown>();
  const postponed: (() => void)[] = [];
  let depth = 0;

  function copyWhole<Child>(child: Child): Child {
    const othersPostponed = postponed.length;
    const outerDepth = depth;
    const copy = copyChild(child);
    depth = 0;
    while (postponed.length > othersPostponed) postponed.pop()!();
    depth = outerDepth;
    return copy;
  }

  function copyChild<Child>(child: Child, key?: PropertyKey): Child {
    return (
      isObject(child) || (typeof child === 'function' && settings.wrapFunctions)
        ? (copies.get(child) ?? copyObject(child, key))
        : child
    ) as Child;
  }

  function fill<Copy extends object>(source: object, copy: Copy, filler: Filler, kind = ''): Copy {
    copies.set(source, copy);
    if (depth++ < MAX_RECURSION) filler(source, copy, kind);
    else postpone(source, copy, filler, kind);
    depth--;
    return copy;
  }

  function postpone(source: object, copy: object, filler: Filler, kind: string): void {
    postponed.push(() => filler(source, copy, kind));
  }

  function askHooks(source: object): unknown {
    for (const hook of hooks) {
      const copy = hook(
        {
          constructor: Object.getPrototypeOf(source)?.constructor,
          clone: copyWhole,
          fill: (shell, addChildren) => fill(source, shell, () => addChildren(copyChild)),
        },
        source,
        settings,
      );
      if (copy != null) return copies.set(source, copy) && copy;
    }
  }

  function copyObject(source: object, key: PropertyKey = ''): unknown {
    const hooked = hooks.length && isObject(source) ? askHooks(source) : undefined;
    if (hooked !== undefined) return hooked;
    if (settings.useToJSON && !(settings.skipRootToJSON && source === value)) {
      const { toJSON } = source as Fields;
      if (typeof toJSON === 'function') return toJSON.call(source, key);
    }
    const prototype = Object.getPrototypeOf(source);
    let kind =
      prototype === Object.prototype
        ? 'Object'
        : prototype === Map.prototype
          ? 'Map'
          : prototype === Set.prototype
            ? 'Set'
            : typeof source === 'function'
              ? 'Function'
              : kindOf(source);
    if (kind === 'Object' && prototype !== Object.prototype && source instanceof Error)
      kind = 'Error';
    let filler = fillShell;
    let copy: object | undefined;
    if (!options && kind === 'Object') {
      copy = { ...source };
      filler = patchObject;
    } else if (!options && kind === 'Array' && (copy = denseElements(source as unknown[]))) {
      filler = patchArray;
    } else {
      copy = createShell(source, kind, copyChild);
    }
    if (!copy) return source;
    if (prototype !== Object.getPrototypeOf(copy) && (!settings.pojo || kind === 'Error')) {
      Object.setPrototypeOf(copy, prototype);
    }
    return fill(source, copy, filler, kind);
  }

  function patchObject(_source: object, copy: object): void {
    const fields = copy as Fields;
    for (const key in fields) {
      if (hasOwn(fields, key)) {
        const child = fields[key];
        if (isObject(child)) fields[key] = copyChild(child);
      }
    }
    for (const key of Object.getOwnPropertySymbols(fields)) fields[key] = copyChild(fields[key]);
  }

  function patchArray(_source: object, copy: object): void {
    const elements = copy as unknown[];
    for (let index = 0; index < elements.length; index++) {
      const child = elements[index];
      if (isObject(child)) elements[index] = copyChild(child);
    }
  }

  function fillShell(source: object, copy: object, kind: string): void {
    if (kind === 'Map') {
      readable(source, Map.prototype).forEach.call(source, (child, key) =>
        Map.prototype.set.call(copy, copyChild(key), copyChild(child)),
      );
    } else if (kind === 'Set') {
      readable(source, Set.prototype).forEach.call(source, (child) =>
        Set.prototype.add.call(copy, copyChild(child)),
      );
    }
    copyFields(source, copy, kind, copyChild, settings, convertKey);
  }

  return copyWhole(value);
}

/** A subclass may override `forEach`, so the built-in one is used, except on a proxy. */
function readable<Methods extends { has(key: unknown): boolean }>(
  source: object,
  builtin: Methods,
): Methods {
  return survives((collection) => builtin.has.call(collection, 0), source)
    ? builtin
    : (source as Methods);
}

/** Gives the elements of an array that has neither holes nor other keys. */
function denseElements(array: unknown[]): unknown[] | undefined {
  // `Object.keys` would make a string of each index.
  const elements = Object.values(array);
  if (elements.length !== array.length || Object.getOwnPropertySymbols(array).length) return;
  for (let index = 0; index < elements.length; index++) if (!(index in array)) return;
  return elements;
}
