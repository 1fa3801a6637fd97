import { hasOwn, isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import { handled, promiseIn, refusesPromises, usesAsyncHook } from '../asynchrony.js';
import { asyncRequired, locate, type TypesonError } from '../errors.js';
import { markerOf } from '../markers.js';
import { createState, type TypesonOptions } from '../options.js';
import type { StateObject } from '../spec.js';
import { untie } from './knot.js';
import type { Turn } from './order.js';
import { unrepairable, type Repair } from './repair.js';
import { REMOVED, Slot } from './slot.js';
import { Waiting, type Work } from './waiting.js';

const ASYNC_METHODS = 'parseAsync or reviveAsync';

function toValue(result: unknown): unknown {
  if (result === undefined) return REMOVED;
  return markerOf(result) === 'TypesonUndefined' ? undefined : result;
}

function isBadPayload(error: unknown): boolean {
  return (error as TypesonError | undefined)?.code === 'BAD_PAYLOAD';
}

/** Runs the revivers of a marked tree, and puts their results in the place of the slots. */
export class Reviver {
  readonly state: StateObject;
  /** Made at the first cycle through a type that has only `revive`. */
  repair: Repair | undefined = undefined;
  #waiting: Waiting | undefined = undefined;

  /** The shallow values that were created, and are filled when all others exist. */
  readonly #unfilled: Slot[] | undefined;

  /** @param fillsLast Set it for turns that are in no order. */
  constructor(
    private readonly options: TypesonOptions,
    fillsLast: boolean,
  ) {
    this.#unfilled = fillsLast ? [] : undefined;
    this.state = createState(options);
  }

  *run(turns: Turn[]): Work {
    for (let index = 0; index < turns.length; index++) {
      const turn = turns[index];
      if (Array.isArray(turn)) {
        yield* this.#waitForAll();
        yield* untie(turn, this);
        continue;
      }
      // A slot waits for what it needs alone, so that unrelated revivers wait side by side.
      const needs = this.#waiting?.needsOf(turn);
      const done = needs ? needs.then(() => this.#settle(turn)) : this.#settle(turn);
      if (done) (this.#waiting ??= new Waiting()).add(turn, done);
    }
    if (this.#waiting) yield* this.#waitForAll();
    for (const slot of this.#unfilled ?? []) this.fill(slot);
  }

  create(slot: Slot): void {
    try {
      slot.value = slot.type!.create!(slot.payload, this.state);
    } catch (error) {
      throw locate(error, () => slot.path);
    }
  }

  fill(slot: Slot): void {
    try {
      slot.type!.fill!(slot.value, slot.payload, this.state);
    } catch (error) {
      throw locate(error, () => slot.path);
    }
  }

  *#waitForAll(): Work {
    if (this.#waiting) yield this.#waiting.all();
    this.#waiting = undefined;
  }

  #settle(slot: Slot): Promise<void> | undefined {
    const { type } = slot;
    if (!type) {
      slot.value = slot.target ? slot.target.value : slot.payload;
    } else if (type.isShallow && this.#unfilled && isObject(slot.payload)) {
      this.create(slot);
      this.#unfilled.push(slot);
    } else {
      const promise = this.revive(slot);
      if (promise) return promise.then(() => slot.publish(slot.value));
    }
    slot.publish(slot.value);
    return undefined;
  }

  /** Sets a slot's value: at once, or by the time that the returned promise resolves. */
  revive(slot: Slot): Promise<unknown> | undefined {
    const type = slot.type!;
    const isAsync = type.reviveAsync !== undefined && usesAsyncHook(this.options, !!type.revive);
    const revive = isAsync ? type.reviveAsync : type.revive;
    let result: unknown;
    try {
      if (!revive) throw asyncRequired(type.name, ASYNC_METHODS);
      result = revive(slot.payload, this.state);
    } catch (error) {
      slot.value = this.#recover(slot, error);
      return undefined;
    }
    if (this.repair?.isStandIn(result)) throw unrepairable(slot);
    if (!isAsync && result !== undefined && markerOf(result) === undefined) {
      slot.value = result;
      return undefined;
    }
    const promise = promiseIn(result, isAsync);
    if (!promise) {
      slot.value = toValue(result);
      return undefined;
    }
    const done = handled(
      promise.then(
        (value) => void (slot.value = toValue(value)),
        (error: unknown) => Promise.reject(locate(error, () => slot.path)),
      ),
    );
    if (!refusesPromises(this.options)) return done;
    throw locate(asyncRequired(type.name, ASYNC_METHODS), () => slot.path);
  }

  /** Gives the value of a slot whose refused payload has an innocent cause, or throws. */
  #recover({ holder, payload, path, type }: Slot, error: unknown): unknown {
    if (isBadPayload(error)) {
      // JSON leaves `null` where a replacer removed an element.
      if (payload === null && Array.isArray(holder)) return null;
      // Old releases gave the root and its empty key one path.
      if (path === '' && isPlainObject(payload) && hasOwn(payload as Fields, '')) {
        const slot = new Slot(payload as Fields, '', "''");
        slot.type = type;
        if (!this.revive(slot)) {
          slot.publish(slot.value);
          return payload;
        }
      }
    }
    throw locate(error, () => path);
  }
}
