import { copyRegularArray } from '../../platform/arrays.js';
import {
  hasOwn,
  isObject,
  isPlainObject,
  toStringTag,
  type Fields,
} from '../../platform/objects.js';
import { handled, promiseIn, refusesPromises, usesAsyncHook } from '../asynchrony.js';
import { NO_TYPES, type Dispatch } from '../dispatch.js';
import { asyncWriteRequired, locate, valueError } from '../errors.js';
import { REFERENCE } from '../format.js';
import { limitExceeded, limitOf, MAX_DEPTH } from '../limits.js';
import type { TypesonOptions } from '../options.js';
import { createState } from '../state.js';
import type { Type } from '../registry.js';
import type { Channel, StateObject } from '../spec.js';
import { Base64Splicer } from './base64-splicer.js';
import { copyArray, copyObject, holds, isJsonPrimitive, isOpaque } from './copy.js';
import { KeyIteration } from './key-iteration.js';
import { Paths, Place, rootPlace } from './place.js';
import { firstSight, refuseCycle, type Sightings } from './sightings.js';

/** A place whose payload is still to come. */
export interface Pending {
  place: Place;
  type: Type | undefined;
  original: unknown;
  payload: unknown;
  arrival: Promise<unknown>;
}

/**
 * Copies a graph into a JSON tree, depth first, with typed values replaced. It follows the list
 * of places instead of recursing, so depth costs no stack.
 */
export class Walker {
  readonly root: Place;
  readonly paths = new Paths();
  readonly state: StateObject;
  deepest = 0;
  hasNames = false;
  /** Made when a spec or an option first asks for more than own string keys. */
  iteration: KeyIteration | undefined = undefined;
  base64: Base64Splicer | undefined = undefined;
  protected seen: Sightings | undefined;
  protected takesShortcut: boolean;
  #lastSeen: Map<unknown, Place> | undefined = undefined;
  #pending: Pending[] = [];
  #current: Place;
  readonly #maxDepth: number;
  readonly #channel: Channel | undefined;

  /** @param isForText Whether `JSON.stringify` gets the tree, rather than the caller. */
  constructor(
    value: unknown,
    initialState: StateObject | null | undefined,
    readonly dispatch: Dispatch,
    readonly options: TypesonOptions,
    readonly isForText: boolean,
  ) {
    this.#current = this.root = rootPlace(value);
    this.state = createState(options, initialState);
    this.seen = (options.cyclic ?? true) ? new Map() : undefined;
    this.takesShortcut = !dispatch.testsPlainData && !(initialState || options.iterateSymbols);
    this.#channel = isForText ? undefined : dispatch.channel;
    this.#maxDepth = limitOf(options, MAX_DEPTH);
  }

  /** Walks all that can be reached now. Gives a promise if payloads are still to come. */
  start(): Promise<void> | undefined {
    this.#walk(this.root, undefined);
    if (this.#pending.length > 0) return this.#finish();
    // It is the largest thing that the walk has made, and the text needs the room.
    this.seen = undefined;
    return undefined;
  }

  async #finish(): Promise<void> {
    while (this.#pending.length > 0) {
      const round = this.#pending;
      this.#pending = [];
      // Taking them in document order makes the result the same, whichever came first.
      await Promise.all(round.map(({ arrival }) => arrival));
      for (const pending of round) this.#walk(pending.place, pending);
    }
  }

  #walk(start: Place, pending: Pending | undefined): void {
    const end = start.next;
    try {
      this.#current = start;
      if (pending) this.resume(pending);
      else this.visit(start);
      for (let place = start.next; place !== end; place = place!.next) {
        this.visit((this.#current = place!));
      }
    } catch (error) {
      throw locate(error, () => this.paths.of(this.#current));
    }
  }

  protected visit(place: Place): void {
    const { value } = place;
    if (place.isFresh) return this.#enter(place, value as object, false);
    if (isObject(value)) {
      if (this.#refers(place, value)) return;
      if (this.takesShortcut && this.#visitPlain(place, value)) return;
    }
    if (place.parent) this.resetState(place);
    this.#encode(place, value, undefined, undefined);
  }

  /** The short way for most of any graph: objects and arrays that no type wants to see. */
  #visitPlain(place: Place, value: object): boolean {
    const prototype = Object.getPrototypeOf(value) as unknown;
    let copy: object | undefined;
    if (prototype === Object.prototype) {
      if (Object.prototype.toString.call(value) !== '[object Object]' || 'toJSON' in value)
        return false;
      copy = copyObject(value, this.isForText);
    } else if (prototype === Array.prototype && Array.isArray(value)) {
      copy = copyRegularArray(value);
    }
    if (!copy) return false;
    place.write(copy);
    this.#enter(place, copy, false);
    return true;
  }

  protected resume({ place, payload, type, original }: Pending): void {
    this.resetState(place);
    if (!type && isObject(payload) && this.#refers(place, payload)) return;
    this.#encode(place, payload, type, original);
  }

  protected resetState(place: Place): void {
    const { state } = this;
    state.ownKeys = !this.iteration?.borrowed.has(place);
    state.type = state.replaced = state.iterateIn = undefined;
    state.iterateUnsetNumeric = state.iterateSymbols = state.addLength = undefined;
  }

  /** The type of highest priority that accepts a value, by the rules for the root. */
  typeOf(value: unknown): Type | undefined {
    if (isJsonPrimitive(value)) return undefined;
    const type = this.#match(this.dispatch.forValue(value, false), value);
    if (type || !Array.isArray(value)) return type;
    return this.#match(this.dispatch.forArray(!copyRegularArray(value), false), value);
  }

  /**
   * Replaces a value until no type accepts it, and writes the result. An object that no replacer
   * gave must be known to be a first sight.
   *
   * @param replacedBy The type whose replacer gave the value, if one did.
   * @param original What that replacer was given.
   */
  #encode(place: Place, value: unknown, replacedBy: Type | undefined, original: unknown): void {
    for (let layers = 0; ; layers++) {
      if (layers > this.#maxDepth) {
        const message = `The payload of "${replacedBy!.name}" is replaced again, past maxDepth.`;
        throw valueError('LIMIT_EXCEEDED', message);
      }
      const isPayload = replacedBy !== undefined;
      const isFinal =
        isPayload && Object.is(value, original) && this.#wantsAsIs(replacedBy!, value);
      if (isJsonPrimitive(value) || (replacedBy && value === undefined)) {
        return this.leaf(place, value);
      }
      if (replacedBy?.freshLevels && isObject(value)) {
        if (replacedBy.base64Field)
          (this.base64 ??= new Base64Splicer()).note(value as Fields, replacedBy.base64Field);
        return this.container(place, value, value, replacedBy.freshLevels > 1);
      }
      if (isPayload && isObject(value) && !isFinal && this.#refers(place, value, original)) return;

      const candidates = isFinal ? NO_TYPES : this.dispatch.forValue(value, isPayload);
      let type = this.#match(candidates, value);
      if (!type && Array.isArray(value)) {
        const regular = this.copyIfRegular(value);
        if (!isFinal) type = this.#match(this.dispatch.forArray(!regular, isPayload), value);
        if (!type) return this.container(place, value, regular, false);
      }
      if (!type) return this.#untyped(place, value, replacedBy);

      const hasIdentity = typeof value === 'symbol' || typeof value === 'function';
      if (hasIdentity && this.#refers(place, value, original)) return;
      const isAsync = Boolean(type.replaceAsync) && usesAsyncHook(this.options, !!type.replace);
      original = value;
      replacedBy = type;
      value = this.replace(place, type, value, isAsync);
      if (type.freshLevels && !type.replaceAsync) continue;
      const promise = promiseIn(value, isAsync);
      if (promise) return this.wait(place, type, original, value as object, promise);
    }
  }

  /** A replacer that returns its argument wants it written as it is, unless that is its one field. */
  #wantsAsIs(type: Type, value: unknown): boolean {
    const mayUnwrap =
      (type.replace ?? type.replaceAsync) && type.isRevivable && !type.testPlainObjects;
    return !mayUnwrap || !holds(value, value) || Object.keys(value as object).length > 1;
  }

  protected copyIfRegular(array: unknown[]): unknown[] | undefined {
    return copyRegularArray(array);
  }

  #match(candidates: Type[], value: unknown): Type | undefined {
    for (let index = 0; index < candidates.length; index++) {
      if (candidates[index].test(value, this.state)) return candidates[index];
    }
    return undefined;
  }

  /** Writes a reference if the value was seen before, and else notes this sight. */
  #refers(place: Place, value: unknown, original?: unknown): boolean {
    if (!this.seen) {
      refuseCycle((this.#lastSeen ??= new Map()), value, place);
      return false;
    }
    const first = firstSight(this.seen, value, place, original);
    if (first === undefined) return false;
    if (first instanceof Place) this.reference(place, first, REFERENCE);
    else this.reference(place, first.place, REFERENCE + first.layers);
    return true;
  }

  #untyped(place: Place, value: unknown, replacedBy: Type | undefined): void {
    if (!isObject(value)) {
      // `JSON.stringify` would call it on the copy, and lose the paths inside.
      const isToJson = this.isForText && place.key === 'toJSON' && typeof value === 'function';
      return this.leaf(place, isToJson ? undefined : value);
    }
    if (!isPlainObject(value)) {
      const promise = promiseIn(value, false);
      if (promise) return this.wait(place, replacedBy, undefined, value, promise);
      if (replacedBy && this.isForText && toStringTag(value) === 'Promise') {
        const message = `The replacer of "${replacedBy.name}" gave a Promise. Make it replaceAsync.`;
        throw valueError('BAD_SPEC', message);
      }
      const isUntouched = this.#channel ? this.#channel.carries(value) : isOpaque(value);
      if (isUntouched && !this.state.iterateIn) return this.leaf(place, value);
    } else if (this.isForText && !replacedBy && this.#hasToJson(place, value)) {
      const result = (value as { toJSON(key: string): unknown }).toJSON(String(place.key));
      if (!isObject(result) || !('toJSON' in result)) {
        if (isObject(result) && this.#refers(place, result)) return;
        return this.#encode(place, result, undefined, undefined);
      }
      if (!isPlainObject(result)) return this.leaf(place, result);
      value = result;
    }
    this.container(place, value as object, undefined, false);
  }

  /** A `toJSON` is a method to call, unless a type keeps or refuses functions. */
  #hasToJson(place: Place, value: object): boolean {
    if (!('toJSON' in value)) return false;
    const toJSON: unknown = Object.getOwnPropertyDescriptor(value, 'toJSON')?.value;
    if (typeof toJSON !== 'function') return false;
    this.#current = new Place(place, 'toJSON', toJSON, 0, false);
    const type = this.typeOf(toJSON);
    this.#current = place;
    return !type;
  }

  protected replace(place: Place, type: Type, value: unknown, isAsync: boolean): unknown {
    const { state } = this;
    state.type = type.name;
    state.replaced = true;
    if (type.isRevivable) this.#name(place, type.name);
    if (isAsync) return type.replaceAsync!(value, state);
    if (type.replace) {
      const channel = this.#channel;
      return channel
        ? channel.screen(value, type.replace, state, (field) => this.typeOf(field))
        : type.replace(value, state);
    }
    if (type.replaceAsync) throw asyncWriteRequired(type.name);
    return value;
  }

  protected wait(
    place: Place,
    type: Type | undefined,
    original: unknown,
    _marker: object,
    promise: Promise<unknown>,
  ): void {
    const arrival = promise.then(
      (payload) => void (pending.payload = payload),
      (error: unknown) => Promise.reject(locate(error, () => this.paths.of(place))),
    );
    const pending: Pending = {
      place,
      type,
      original,
      payload: undefined,
      arrival: handled(arrival),
    };
    if (refusesPromises(this.options)) {
      throw asyncWriteRequired(type?.name ?? 'TypesonPromise');
    }
    this.#pending.push(pending);
  }

  protected reference(place: Place, first: Place, name: string): void {
    this.#name(place, name);
    place.value = first;
  }

  #name(place: Place, name: string): void {
    place.addName(name);
    this.hasNames = true;
  }

  protected leaf(place: Place, value: unknown): void {
    place.write(value);
    if (value === undefined && !this.isForText && place.parent) {
      delete (place.parent.value as Fields)[place.key];
    }
  }

  /** @param copy A copy of `source` to write into, if the caller has one. */
  protected container(
    place: Place,
    source: object,
    copy: object | undefined,
    hasFreshChildren: boolean,
  ): void {
    const { state } = this;
    const iteratesMore =
      state.iterateIn ||
      state.iterateUnsetNumeric ||
      state.addLength ||
      state.iterateSymbols ||
      this.options.iterateSymbols;
    if (iteratesMore) {
      this.descend(place);
      return (this.iteration ??= new KeyIteration(this)).expand(place, source);
    }
    copy ??= Array.isArray(source) ? copyArray(source) : copyObject(source, this.isForText);
    place.write(copy);
    this.#enter(place, copy, hasFreshChildren);
  }

  protected descend({ depth }: Place): void {
    if (depth <= this.deepest) return;
    if (depth > this.#maxDepth) throw limitExceeded(MAX_DEPTH, this.#maxDepth);
    this.deepest = depth;
  }

  /** Lists the children of a copy that need a visit. */
  #enter(place: Place, copy: object, areFresh: boolean): void {
    this.descend(place);
    const depth = place.depth + 1;
    let last = place;
    if (Array.isArray(copy)) {
      for (let index = 0; index < copy.length; index++) {
        const child: unknown = copy[index];
        if (isJsonPrimitive(child) || (child === undefined && !(index in copy))) continue;
        if (areFresh && depth <= this.deepest && (child as unknown[]).every(isJsonPrimitive))
          continue;
        last = last.insert(place, index, child, depth, areFresh);
      }
      return;
    }
    for (const key in copy) {
      const child = (copy as Fields)[key];
      if (isJsonPrimitive(child) || !hasOwn(copy, key)) continue;
      last = last.insert(place, key, child, depth, areFresh);
    }
  }
}
