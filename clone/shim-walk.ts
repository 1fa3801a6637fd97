import { isArrayBuffer, isSharedArrayBuffer, survives } from '../platform/brands.js';
import { escapeKeyPathComponent } from '../platform/key-path.js';
import {
  defineOwn,
  hasOwn,
  isObject,
  setOwn,
  toStringTag,
  type Fields,
} from '../platform/objects.js';
import { isDetached, isOutOfBounds } from '../platform/views.js';
import { copyBuffer } from './buffers.js';
import { kindOf } from './kind.js';
import { isProxy } from './native.js';
import type { Class, Realm } from './realm.js';
import { copyError, measureView } from './shim-builtins.js';
import { copyHostObject } from './shim-hosts.js';
import { moveAll } from './transfer.js';

/** A container whose children are being copied. */
interface Frame {
  /** `'elements'` is an array without holes or named keys, and `'cause'` is an error. */
  readonly kind: 'fields' | 'elements' | 'Map' | 'Set' | 'cause';
  readonly source: object;
  readonly copy: object;
  /** The keys, or else the children themselves, as they were when the walk arrived. */
  readonly items: unknown[];
  readonly parent: Frame | undefined;
  /** The index of the next item. */
  next: number;
}

function currentKey({ kind, items, next }: Frame): string {
  const index = next - 1;
  if (kind === 'fields') return escapeKeyPathComponent(items[index] as string);
  if (kind === 'Map') return `${index >> 1}.${index & 1}`;
  return kind === 'cause' ? kind : `${index}`;
}

/** Puts moved objects in the places that their sources have held, keeping the order of entries. */
function substitute({ kind, copy }: Frame, moved: Map<unknown, unknown>): void {
  const resolve = (child: unknown): unknown => moved.get(child) ?? child;
  if (kind === 'Map' || kind === 'Set') {
    const collection = copy as Map<unknown, unknown> & Set<unknown>;
    const entries = [...collection.entries()];
    collection.clear();
    for (const [key, child] of entries) {
      if (kind === 'Map') collection.set(resolve(key), resolve(child));
      else collection.add(resolve(key));
    }
  } else {
    const fields = copy as Fields;
    for (const key of kind === 'cause' ? [kind] : Object.keys(copy))
      fields[key] = resolve(fields[key]);
  }
}

/**
 * One run of HTML's StructuredSerializeWithTransfer and its inverse, in a single pass. Getters must
 * run depth first at any depth, so the walk keeps its own stack, which also gives errors their path.
 */
export class ShimWalk {
  private readonly copies = new Map<object, object>();
  private readonly Object: Class;
  private readonly Array: Class<unknown[]>;
  private top: Frame | undefined = undefined;
  // Nothing may be detached until the walk has succeeded. Until then a transferred object, or a
  // view on one, stands in for its own copy.
  private waitingViews: Map<object, ReturnType<typeof measureView>> | undefined = undefined;
  private waitingFrames: Set<Frame> | undefined = undefined;

  constructor(
    private readonly realm: Realm,
    private readonly transferList: Set<object> | undefined,
  ) {
    this.Object = realm.get('Object');
    this.Array = realm.get('Array');
  }

  run(value: unknown): unknown {
    const copy = this.visit(value);
    for (let frame; (frame = this.top);) {
      if (frame.kind === 'fields') this.copyFields(frame);
      else if (frame.kind === 'elements') this.copyElements(frame);
      else this.copyEntries(frame);
      if (this.top === frame) this.top = frame.parent;
    }
    if (!this.transferList) return copy;
    const moved = moveAll(this.transferList, this.realm);
    this.waitingViews?.forEach(([buffer, recreate], view) =>
      moved.set(view, recreate(moved.get(buffer))),
    );
    this.waitingFrames?.forEach((frame) => substitute(frame, moved));
    return moved.get(copy) ?? copy;
  }

  // Each of these three returns early when a child has opened a frame of its own.

  private copyFields(frame: Frame): void {
    const { source, copy, items } = frame;
    while (frame.next < items.length && this.top === frame) {
      const key = items[frame.next++] as string;
      // A getter may have deleted it.
      if (hasOwn(source, key)) setOwn(copy, key, this.visit((source as Fields)[key]));
    }
  }

  private copyElements(frame: Frame): void {
    const source = frame.source as unknown[];
    const copy = frame.copy as unknown[];
    const { length } = frame.items;
    while (frame.next < length && this.top === frame) {
      const index = frame.next++;
      if (index in source) copy[index] = this.visit(source[index]);
    }
  }

  private copyEntries(frame: Frame): void {
    const { kind, copy, items } = frame;
    while (frame.next < items.length && this.top === frame) {
      const index = frame.next++;
      const child = this.visit(items[index]);
      if (kind === 'Set') (copy as Set<unknown>).add(child);
      else if (kind === 'cause') defineOwn(copy, kind, child, false);
      else if (index & 1) (copy as Map<unknown, unknown>).set(items[index - 1], child);
      // A key's copy waits here for its value.
      else items[index] = child;
    }
  }

  /** Gives the copy of a value. That of a container is still empty, and gets the top frame. */
  private visit(value: unknown): unknown {
    if (isObject(value)) return this.copies.get(value) ?? this.copyObject(value);
    if (typeof value === 'function') this.refuse('A function');
    if (typeof value === 'symbol') this.refuse('A symbol');
    return value;
  }

  private copyObject(source: object): object {
    if (this.transferList?.has(source)) return this.wait(source);
    if (isProxy(source)) this.refuse('A Proxy');
    if (Array.isArray(source)) {
      const keys = Object.keys(source);
      const { length } = source;
      // Indices come first, so the last key tells whether the others are all indices.
      const isDense =
        keys.length === length && (length === 0 || keys[length - 1] === `${length - 1}`);
      return this.open(isDense ? 'elements' : 'fields', source, new this.Array(length), keys);
    }
    if (Object.prototype.toString.call(source) === '[object Object]')
      return this.openObject(source);
    const prototype = Object.getPrototypeOf(source);
    const kind =
      prototype === Map.prototype ? 'Map' : prototype === Set.prototype ? 'Set' : kindOf(source);
    return this.copyBuiltin(source, kind) ?? this.openObject(source);
  }

  /** Gives `undefined` for an object that proves to be an ordinary one. */
  private copyBuiltin(source: object, kind: string): object | undefined {
    const { realm } = this;
    switch (kind) {
      case 'Object':
        if (
          toStringTag(source) === 'Module' &&
          !Object.getPrototypeOf(source) &&
          !Object.isExtensible(source)
        ) {
          this.refuse('A module namespace');
        }
        return undefined;
      case 'Map':
      case 'Set':
        return this.openCollection(source, kind);
      case 'Date':
      case 'Number':
      case 'String':
      case 'Boolean':
      case 'BigInt': {
        const Builtin = realm.get(kind);
        let primitive: unknown;
        try {
          primitive = Builtin.prototype.valueOf.call(source);
        } catch {
          return undefined;
        }
        const box = this.Object as ObjectConstructor;
        return this.keep(source, kind === 'Date' ? new Builtin(primitive) : box(primitive));
      }
      case 'RegExp':
        return this.keep(source, realm.create(kind, source));
      case 'Error': {
        const copy = copyError(source as Error, realm);
        const cause = Object.getOwnPropertyDescriptor(source, 'cause');
        return this.open('cause', source, copy, cause && 'value' in cause ? [cause.value] : []);
      }
      case 'ArrayBuffer':
        if (!isArrayBuffer(source)) return undefined;
        if (isDetached(source)) this.refuse('A detached ArrayBuffer');
        return this.keep(source, copyBuffer(source, realm.get(kind)));
      case 'SharedArrayBuffer': {
        if (!isSharedArrayBuffer(source)) return undefined;
        // Only the platform can make a second object on the same memory.
        if (!realm.native) return source;
        return this.keep(source, realm.adopt(this.copyHost(source, kind), kind));
      }
      case 'View':
        return this.copyView(source as ArrayBufferView);
      default:
        // `Math` and `Promise.prototype` carry a tag, but have no internal state.
        if (hasOwn(source, Symbol.toStringTag) && !('globalThis' in source)) return undefined;
        return this.keep(source, this.copyHost(source, kind));
    }
  }

  private copyHost(source: object, kind: string): object {
    return (
      copyHostObject(source, kind, this.realm, (child) => this.visit(child)) ??
      this.refuse(`An object of type ${toStringTag(source)}`)
    );
  }

  private copyView(view: ArrayBufferView): object {
    if (this.waitingViews?.has(view)) return this.wait(view);
    if (isOutOfBounds(view)) this.refuse('A detached or out-of-bounds view');
    const measures = measureView(view, this.realm);
    const [buffer, recreate] = measures;
    if (!this.transferList?.has(buffer)) return this.keep(view, recreate(this.visit(buffer)));
    (this.waitingViews ??= new Map()).set(view, measures);
    return this.wait(view);
  }

  private openObject(source: object): object {
    const copy = this.Object === Object ? {} : new this.Object();
    return this.open('fields', source, copy, Object.keys(source));
  }

  private openCollection(source: object, kind: 'Map' | 'Set'): object | undefined {
    const items: unknown[] = [];
    try {
      if (kind === 'Map')
        Map.prototype.forEach.call(source, (child, key) => items.push(key, child));
      else Set.prototype.forEach.call(source, (child) => items.push(child));
    } catch {
      // What works as a collection without being one would silently lose its entries.
      if (survives((collection: Set<unknown>) => collection.size, source)) this.refuse('A Proxy');
      return undefined;
    }
    return this.open(kind, source, new (this.realm.get(kind))(), items);
  }

  private open(kind: Frame['kind'], source: object, copy: object, items: unknown[]): object {
    if (items.length > 0) this.top = { kind, source, copy, items, parent: this.top, next: 0 };
    return this.keep(source, copy);
  }

  private keep(source: object, copy: object): object {
    this.copies.set(source, copy);
    return copy;
  }

  private wait(source: object): object {
    if (this.top) (this.waitingFrames ??= new Set()).add(this.top);
    return source;
  }

  private refuse(what: string): never {
    const keys: string[] = [];
    for (let frame = this.top; frame; frame = frame.parent) keys.push(currentKey(frame));
    throw this.realm.refusal(what, keys.reverse().join('.'));
  }
}
