import { hasOwn, isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import { handled, promiseIn, refusesPromises, usesAsyncHook } from '../asynchrony.js';
import { asyncReadRequired, locate, type TypesonError } from '../errors.js';
import { markerOf } from '../../compat/markers.js';
import type { TypesonOptions } from '../options.js';
import { createState } from '../state.js';
import type { StateObject } from '../spec.js';
import { untie } from './knot.js';
import type { Turn } from './order.js';
import { unrepairable, type Repair } from './repair.js';
import { REMOVED, Slot } from './slot.js';
import { Waiting, type Work } from './waiting.js';

function toValue(result: unknown): unknown {
  if (result === undefined) return REMOVED;
  return markerOf(result) === 'TypesonUndefined' ? undefined : result;
}

function isBadPayload(error: unknown): boolean {
  return (error as TypesonError | undefined)?.code === 'BAD_PAYLOAD';
}

async function finish(first: Promise<unknown>, work: Work): Promise<void> {
  await first;
  for (const promise of work) await promise;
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

  /** Gives a promise if some values are still to come. */
  run(turns: Turn[]): Promise<void> | undefined {
    const next = this.#takeTurns(turns, 0);
    if (next === turns.length && !this.#waiting) return void this.#fillAll();
    const work = this.#goOn(turns, next);
    const first = work.next();
    return first.done ? undefined : finish(first.value, work);
  }

  /** Goes as far as the next knot, and gives its index. */
  #takeTurns(turns: Turn[], index: number): number {
    for (; index < turns.length; index++) {
      const turn = turns[index];
      if (Array.isArray(turn)) break;
      // A slot waits for what it needs alone, so that unrelated revivers wait side by side.
      const needs = this.#waiting?.needsOf(turn);
      const done = needs ? this.#settleAfter(needs, turn) : this.#settle(turn);
      if (done) (this.#waiting ??= new Waiting()).add(turn, done);
    }
    return index;
  }

  *#goOn(turns: Turn[], index: number): Work {
    for (; ; index = this.#takeTurns(turns, index + 1)) {
      if (this.#waiting) yield this.#waiting.all();
      this.#waiting = undefined;
      if (index === turns.length) return this.#fillAll();
      yield* untie(turns[index] as Slot[], this);
    }
  }

  #fillAll(): void {
    if (this.#unfilled) for (const slot of this.#unfilled) this.fill(slot);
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

  // Apart, because a closure would cost each turn an allocation.
  #settleAfter(needs: Promise<unknown>, slot: Slot): Promise<void> {
    return needs.then(() => this.#settle(slot));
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
      if (!revive) throw asyncReadRequired(type.name);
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
    throw locate(asyncReadRequired(type.name), () => slot.path);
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
