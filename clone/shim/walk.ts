import { isArrayBuffer, isSharedArrayBuffer, survives } from '../../platform/brands.js';
import { classNameOf, kindOf } from '../../platform/kind.js';
import { defineOwn, hasOwn, isObject, setOwn, type Fields } from '../../platform/objects.js';
import { isDetached, isOutOfBounds } from '../../platform/views.js';
import { copyBuffer } from '../buffers.js';
import { isProxy } from './native.js';
import type { Realm } from './realm.js';
import { copyError, flatEntries, isModuleNamespace, measureView, membersOf } from './builtins.js';
import { currentKey, substitute, type Frame, type HiddenField } from './frames.js';
import { copyHostObject, isFileList } from './hosts.js';
import { moveAll } from './transfer.js';
import { isUnreadableClaimant, webInterfaceOf } from '../../platform/web-interfaces.js';

/** Deep enough for most data, and shallow enough for a caller that has used much of the stack. */
const MAX_RECURSION = 100;

/** About as many checked stores as cost the same as one look at all of `Object.prototype`. */
const CAREFUL_STORES = 200;

/** Tells whether assignment can shadow each key of a prototype, `__proto__` aside. */
function isAssignable(prototype: object): boolean {
  return Object.getOwnPropertyNames(prototype).every(
    (key) => key === '__proto__' || Object.getOwnPropertyDescriptor(prototype, key)!.writable,
  );
}

/**
 * One run of HTML's StructuredSerializeWithTransfer and its inverse, in a single pass.
 *
 * Recursion is quickest, but getters must run depth first at any depth. So the walk can be
 * interrupted: each level then saves its place as a frame and returns, and `run` resumes the
 * frames, innermost first. A refusal interrupts it too, since the frames spell the path.
 */
export class ShimWalk {
  private readonly copies = new Map<object, object>();
  private readonly isOwnRealm: boolean;
  private depth = 0;
  private carefulStores = 0;
  private mayAssign = false;
  /** The frames saved so far, innermost first, while the walk is being interrupted. */
  private interrupted: Frame[] | undefined = undefined;
  private afterInterruption: ((frames: Frame[]) => void) | undefined = undefined;
  // Nothing may be detached until the walk has succeeded. Until then a transferred object, or a
  // view on one, stands in for its own copy.
  private waitingViews: Map<object, ReturnType<typeof measureView>> | undefined = undefined;
  private waitingHolders: Map<object, Frame> | undefined = undefined;

  constructor(
    private readonly realm: Realm,
    private readonly transferList: Set<object> | undefined,
  ) {
    this.isOwnRealm = realm.global === globalThis;
  }

  run(value: unknown): unknown {
    const copy = this.visit(value);
    const frames: Frame[] = [];
    while (this.interrupted || frames.length > 0) {
      if (this.interrupted) {
        frames.push(...this.interrupted.reverse());
        this.afterInterruption?.(frames);
        this.interrupted = this.afterInterruption = undefined;
      } else {
        const frame = frames.pop()!;
        this.copyChildren(frame.kind, frame.source, frame.copy, frame.items, frame.next);
      }
    }
    if (!this.transferList) return copy;
    const moved = moveAll(this.transferList, this.realm);
    this.waitingViews?.forEach(([buffer, recreate], view) =>
      moved.set(view, recreate(moved.get(buffer))),
    );
    this.waitingHolders?.forEach((frame) => substitute(frame, moved));
    return moved.get(copy) ?? copy;
  }

  private visit(value: unknown): unknown {
    if (isObject(value)) return this.copies.get(value) ?? this.copyObject(value);
    if (typeof value === 'function') return this.refuse('A function');
    if (typeof value === 'symbol') return this.refuse('A symbol');
    return value;
  }

  private open(kind: Frame['kind'], source: object, copy: object, items: unknown[]): object {
    this.copies.set(source, copy);
    if (this.depth++ < MAX_RECURSION) this.copyChildren(kind, source, copy, items, 0);
    else this.interrupted = [{ kind, source, copy, items, next: 0 }];
    this.depth--;
    return copy;
  }

  private copyChildren(
    kind: Frame['kind'],
    source: object,
    copy: object,
    items: unknown[],
    next: number,
  ): void {
    const { length } = items;
    // Each key is looked up again, because a getter may have deleted it.
    if (kind === 'fields') {
      while (next < length && !this.interrupted) {
        const key = items[next++] as string;
        if (hasOwn(source, key)) setOwn(copy, key, this.visit((source as Fields)[key]));
      }
    } else if (kind === 'elements') {
      for (; next < length && !this.interrupted; next++) {
        if (!(next in source)) continue;
        const child = (source as unknown[])[next];
        (copy as unknown[])[next] = typeof child === 'number' ? child : this.visit(child);
      }
    } else if (kind === 'error') {
      while (next < length && !this.interrupted) {
        const [key, child] = items[next++] as HiddenField;
        defineOwn(copy, key, this.visit(child), false);
      }
    } else {
      for (; next < length && !this.interrupted; next++) {
        const child = this.visit(items[next]);
        if (kind === 'Set') (copy as Set<unknown>).add(child);
        else if (next & 1) (copy as Map<unknown, unknown>).set(items[next - 1], child);
        // A key's copy waits here for its value.
        else items[next] = child;
      }
    }
    this.interrupted?.push({ kind, source, copy, items, next });
  }

  private copyObject(source: object): object {
    if (this.transferList?.has(source)) return this.wait(source);
    if (isProxy(source) && !isFileList(source)) return this.refuse('A Proxy');
    const prototype = Object.getPrototypeOf(source);
    if (Array.isArray(source)) {
      const isList = prototype !== Array.prototype && webInterfaceOf(source) === 'FileList';
      return isList ? this.copyHost(source, 'FileList') : this.copyArray(source);
    }
    if (prototype === Map.prototype) return this.copyCollection(source, 'Map');
    if (prototype === Set.prototype) return this.copyCollection(source, 'Set');
    if (prototype === Object.prototype) {
      if (Object.prototype.toString.call(source) === '[object Object]')
        return this.copyOrdinary(source);
    } else if (prototype === Date.prototype && !(Symbol.toStringTag in source)) {
      // Where no tag is claimed, the class string is proof.
      if (Object.prototype.toString.call(source) === '[object Date]') return this.copyDate(source);
    }
    let kind = kindOf(source);
    if (kind === 'Object' || kind === 'Error') kind = webInterfaceOf(source) || kind;
    if (kind === 'Object' && isUnreadableClaimant(source)) return this.refuseObject(source);
    return kind === 'Object' && prototype
      ? this.copyOrdinary(source)
      : this.copyBuiltin(source, kind);
  }

  private copyOrdinary(source: object): object {
    const copy = this.isOwnRealm ? {} : this.realm.create('Object');
    if (this.depth >= MAX_RECURSION) return this.open('fields', source, copy, Object.keys(source));
    this.copies.set(source, copy);
    this.depth++;
    // `for…in` reads a quarter quicker than a list of keys, but cannot be resumed. So after an
    // interruption it goes on only to list the keys that are left.
    let rest: string[] | undefined;
    for (const key in source) {
      if (!hasOwn(source, key)) continue;
      if (rest) {
        rest.push(key);
      } else {
        this.store(copy, key, this.visit((source as Fields)[key]));
        if (this.interrupted) rest = [key];
      }
    }
    this.depth--;
    if (rest) this.interrupted!.push({ kind: 'fields', source, copy, items: rest, next: 1 });
    return copy;
  }

  /** Asking each key whether it is inherited costs a fifth of a large walk, so that asks only once. */
  private store(copy: object, key: string, child: unknown): void {
    if (this.mayAssign && key !== '__proto__') {
      (copy as Fields)[key] = child;
    } else {
      setOwn(copy, key, child);
      if (++this.carefulStores === CAREFUL_STORES)
        this.mayAssign = isAssignable(this.realm.get('Object').prototype);
    }
  }

  private copyArray(source: unknown[]): object {
    const keys = Object.keys(source);
    const { length } = source;
    // Indices come first, so the last key tells whether the others are all indices.
    const isDense =
      keys.length === length && (length === 0 || keys[length - 1] === `${length - 1}`);
    const copy = this.isOwnRealm ? new Array(length) : this.realm.create('Array', length);
    return this.open(isDense ? 'elements' : 'fields', source, copy, keys);
  }

  private copyDate(source: object): object {
    const time = Date.prototype.getTime.call(source);
    return this.keep(source, this.isOwnRealm ? new Date(time) : this.realm.create('Date', time));
  }

  private copyCollection(source: object, kind: 'Map' | 'Set'): object {
    let items: unknown[];
    try {
      items = kind === 'Map' ? flatEntries(source) : membersOf(source);
    } catch {
      // What works as a collection without being one would silently lose its entries.
      const works = survives((collection: Set<unknown>) => collection.size, source);
      return works ? this.refuse('A Proxy') : this.copyOrdinary(source);
    }
    const copy = !this.isOwnRealm
      ? this.realm.create(kind)
      : kind === 'Map'
        ? new Map()
        : new Set();
    return this.open(kind, source, copy, items);
  }

  /** An object that only claims its kind, such as `Object.create(Date.prototype)`, is ordinary. */
  private copyBuiltin(source: object, kind: string): object {
    const { realm } = this;
    switch (kind) {
      case 'Object':
        if (isModuleNamespace(source)) return this.refuse('A module namespace');
        break;
      case 'Map':
      case 'Set':
        return this.copyCollection(source, kind);
      case 'Date':
        if (!survives((date) => Date.prototype.getTime.call(date), source)) break;
        return this.copyDate(source);
      case 'Number':
      case 'String':
      case 'Boolean':
      case 'BigInt': {
        const unbox = (box: object): unknown => realm.get(kind).prototype.valueOf.call(box);
        if (!survives(unbox, source)) break;
        return this.keep(source, realm.get<ObjectConstructor>('Object')(unbox(source)));
      }
      case 'RegExp':
        if (!survives((regexp) => Reflect.get(RegExp.prototype, 'source', regexp), source)) break;
        return this.keep(source, realm.create(kind, source));
      case 'Error':
        return this.open('error', source, ...copyError(source as Error, realm));
      case 'ArrayBuffer':
        if (!isArrayBuffer(source)) break;
        if (isDetached(source)) return this.refuse('A detached ArrayBuffer');
        return this.keep(source, copyBuffer(source, realm.get(kind)));
      case 'SharedArrayBuffer':
        if (!isSharedArrayBuffer(source)) break;
        // Only the platform can make a second object on the same memory.
        return realm.native ? this.copyHost(source, kind) : source;
      case 'View':
        return this.copyView(source as ArrayBufferView);
      default:
        // `Math` and `Promise.prototype` carry a tag, but have no internal state.
        if (hasOwn(source, Symbol.toStringTag) && !('globalThis' in source)) {
          if (!webInterfaceOf(source) && !isUnreadableClaimant(source)) break;
        }
        return this.copyHost(source, kind);
    }
    return this.copyOrdinary(source);
  }

  private copyHost(source: object, kind: string): object {
    const copy = copyHostObject(
      source,
      kind,
      this.realm,
      (child) => this.visit(child) as typeof child,
    );
    return copy ? this.keep(source, copy) : this.refuseObject(source);
  }

  private refuseObject(source: object): object {
    return this.refuse(`An object of type ${classNameOf(source)}`);
  }

  private copyView(view: ArrayBufferView): object {
    if (this.waitingViews?.has(view)) return this.wait(view);
    if (isOutOfBounds(view)) return this.refuse('A detached or out-of-bounds view');
    const measures = measureView(view, this.realm);
    const [buffer, recreate] = measures;
    if (this.transferList?.has(buffer)) {
      (this.waitingViews ??= new Map()).set(view, measures);
      return this.wait(view);
    }
    const bufferCopy = this.visit(buffer) as object;
    return this.interrupted ? bufferCopy : this.keep(view, recreate(bufferCopy));
  }

  private keep(source: object, copy: object): object {
    this.copies.set(source, copy);
    return copy;
  }

  private interrupt(afterwards: (frames: Frame[]) => void): void {
    this.interrupted = [];
    this.afterInterruption = afterwards;
  }

  private wait(source: object): object {
    this.interrupt((frames) => {
      const holder = frames[frames.length - 1];
      if (holder) (this.waitingHolders ??= new Map()).set(holder.copy, holder);
    });
    return source;
  }

  /** Ends the walk with a DataCloneError. What it returns only fills a slot until then. */
  private refuse(what: string): object {
    this.interrupt((frames) => {
      throw this.realm.refusal(what, frames.map(currentKey).join('.'));
    });
    return {};
  }
}
