import { kindOf } from '../../platform/kind.js';
import { isObject, type Fields } from '../../platform/objects.js';
import {
  copyElements,
  deepenArray,
  deepenObject,
  fillMap,
  fillSet,
  imitatedKindOf,
  iterate,
} from './contents.js';
import { copyFields } from './fields.js';
import { registeredHooks } from './hooks.js';
import { keyConverter } from './naming.js';
import { checkSpelling, type CloneOptions } from './options.js';
import { createBareShell, createShell } from './shells.js';
import { construct, prime } from './subclasses.js';
import { withXray } from '../../platform/content-script.js';

/** Deeper objects are filled later from a list, which keeps the call stack short. */
const MAX_RECURSION = 100;

function cloneKindOf(source: object): string {
  const kind = isObject(source) ? kindOf(source) : 'Function';
  // An error class that is written as a function has no brand.
  return kind === 'Object' && source instanceof Error ? 'Error' : kind;
}

/** The short way, for what most data is made of. It reads no descriptors. */
function copyShallowly(source: object, prototype: object | null): object | false | undefined {
  // The tag tells a literal from `Math` and from an `arguments` object.
  if (
    prototype === Object.prototype &&
    Object.prototype.toString.call(source) === '[object Object]'
  ) {
    return { ...source };
  }
  if (Array.isArray(source)) {
    return (
      prototype === Array.prototype &&
      !Object.getOwnPropertySymbols(source).length &&
      copyElements(source)
    );
  }
  if (prototype === Date.prototype || prototype === Map.prototype || prototype === Set.prototype) {
    return createBareShell(source, prototype);
  }
  return (
    // An imitation of a collection is a literal with a tag.
    prototype !== Object.prototype &&
    cloneKindOf(source) === 'Object' &&
    Object.setPrototypeOf({ ...source }, withXray(prototype))
  );
}

/**
 * Makes a faithful deep copy: prototypes, symbol keys, cycles, shared objects and fields set on
 * built-ins are kept. What cannot be copied (functions, weak collections, iterators, Intl and most
 * host objects) is shared. A class with `#private` fields needs a hook, unless it extends Map, Set,
 * Date, URL or URLSearchParams: then its constructor runs.
 *
 * @throws {TypeError} For a misspelled option, an unknown naming style, or two keys that convert to one name.
 * @example
 * const copy = clone({ owner: new User('Ada'), seen: new Set([new Date()]) });
 * copy.owner instanceof User; // true
 */
export function clone<Value>(value: Value, options?: CloneOptions): Value {
  const settings = options ?? {};
  checkSpelling(settings);
  const hooks = settings.disableHooks
    ? []
    : (settings.hooks?.concat(registeredHooks) ?? registeredHooks);
  const convertKey = settings.convertNaming
    ? keyConverter(settings.sourceNamingStyle, settings.targetNamingStyle)
    : undefined;
  const copies = new Map<unknown, unknown>();
  const postponed: (() => void)[] = [];
  let depth = 0;

  /** Copies a child and finishes whatever that postponed. */
  function copyWhole<Child>(child: Child): Child {
    const others = postponed.length;
    const result = copyChild(child);
    // One level up, so that there is room for each even at the limit.
    for (depth--; postponed.length > others;) postponed.pop()!();
    depth++;
    return result;
  }

  function copyChild<Child>(child: Child, key?: PropertyKey): Child {
    return (
      isObject(child) || (typeof child === 'function' && settings.wrapFunctions)
        ? (copies.get(child) ?? copyObject(child, key))
        : child
    ) as Child;
  }

  /** Notes a copy and gives it its children: by `addChildren`, or as the short way made it. */
  function fill<Copy>(
    source: object,
    copy: Copy,
    prototype: unknown,
    addChildren?: () => void,
  ): Copy {
    copies.set(source, copy);
    // A closure here would cost every call an allocation.
    if (depth++ >= MAX_RECURSION)
      postponed.push(addChildren ?? fill.bind(null, source, copy, prototype));
    else if (addChildren) addChildren();
    else if (Array.isArray(copy)) deepenArray(copy, copyChild);
    else if (prototype === Map.prototype) fillMap(source as never, copy as object, copyChild);
    else if (prototype === Set.prototype) fillSet(source as never, copy as object, copyChild);
    else if (prototype !== Date.prototype) deepenObject(copy as Fields, copyChild);
    depth--;
    return copy;
  }

  function copyObject(source: object, key: PropertyKey = ''): unknown {
    const prototype = Object.getPrototypeOf(source);
    const hooked = hooks.length ? askHooks(source, prototype) : undefined;
    if (hooked != null) return hooked;
    const copy = !options && copyShallowly(source, prototype);
    return copy ? fill(source, copy, prototype) : copyAny(source, prototype, key);
  }

  function askHooks(source: object, prototype: object | null): unknown {
    for (const hook of isObject(source) ? hooks : []) {
      const copy = hook(
        {
          constructor: prototype?.constructor,
          clone: copyWhole,
          fill: (shell, addChildren) =>
            fill(source, shell, prototype, () => addChildren(copyChild)),
        },
        source,
        settings,
      );
      if (copy != null) {
        copies.set(source, copy);
        return copy;
      }
    }
  }

  function copyAny(source: object, prototype: object | null, key: PropertyKey): unknown {
    if (
      settings.useToJSON &&
      !(settings.skipRootToJSON && source === value) &&
      typeof (source as Fields).toJSON === 'function'
    ) {
      return (source as { toJSON(key: PropertyKey): unknown }).toJSON(key);
    }
    const imitated = imitatedKindOf(source);
    if (imitated) {
      const [copy, addEntries] = imitated === 'Map' ? [new Map(), fillMap] : [new Set(), fillSet];
      return fill(source, copy, prototype, () => addEntries(source as never, copy, copyChild));
    }
    const kind = cloneKindOf(source);
    const shell = createShell(source, kind, copyChild);
    // A view is copied by now if a field of its buffer leads back to it.
    if (!shell || copies.has(source)) return copies.get(source) ?? source;
    const copy = (!settings.pojo && construct(source, kind, prototype)) || shell;
    const usable = withXray(prototype);
    // In a content script, the shell's methods work on the copy, where the page's would not.
    if (kind === 'Error' || (!settings.pojo && usable === prototype))
      Object.setPrototypeOf(copy, usable);
    return fill(source, copy, prototype, () => {
      if (copy !== shell) prime(source, copy, kind, copyChild);
      if (kind === 'Map') fillMap(iterate(source, kind), copy, copyChild);
      if (kind === 'Set')
        fillSet(
          Array.from(iterate(source, kind), ([member]) => member),
          copy,
          copyChild,
        );
      copyFields(source, copy, kind, copyChild, settings, convertKey);
    });
  }

  return copyWhole(value);
}
