import { hasOwn, isPlainObject, type Fields } from '../../platform/objects.js';
import { handled, promiseIn, refusesPromises, usesAsyncHook } from '../asynchrony.js';
import { asyncRequired, locate, type TypesonError } from '../errors.js';
import { markerOf } from '../markers.js';
import { createState, type TypesonOptions } from '../options.js';
import type { StateObject } from '../spec.js';
import type { Turn } from './order.js';
import { Repair, unrepairable } from './repair.js';
import { Slot } from './slot.js';

/** Yields each promise that must resolve before the work goes on. */
type Work = Generator<Promise<unknown>, void>;

/** A slot's value when its reviver asked for the property to be removed. */
const REMOVED = {};

const ASYNC_METHODS = 'parseAsync or reviveAsync';

function publish({ holder, key }: Slot, value: unknown): void {
  if (value !== REMOVED) holder[key] = value;
  else if (holder instanceof Slot) holder.payload = undefined;
  else delete holder[key];
}

function toValue(result: unknown): unknown {
  if (result === undefined) return REMOVED;
  return markerOf(result) === 'TypesonUndefined' ? undefined : result;
}

function isBadPayload(error: unknown): boolean {
  return (error as TypesonError | undefined)?.code === 'BAD_PAYLOAD';
}

/** Runs the revivers of a marked tree, and puts their results in the place of the slots. */
export class Reviver {
  readonly #state: StateObject;
  #repair: Repair | undefined = undefined;

  constructor(private readonly options: TypesonOptions) {
    this.#state = createState(options);
  }

  *run(turns: Turn[]): Work {
    // Revivers that need nothing from each other wait side by side.
    const running: Promise<unknown>[] = [];
    for (let index = 0; index < turns.length; index++) {
      const turn = turns[index];
      const isKnot = Array.isArray(turn);
      if (running.length > 0 && (isKnot || turn.isOwner || turn.target)) {
        yield Promise.all(running.splice(0));
      }
      if (isKnot) {
        yield* this.#untie(turn);
      } else if (!turn.type) {
        publish(turn, (turn.value = turn.target ? turn.target.value : turn.payload));
      } else {
        const promise = this.#revive(turn);
        if (promise) running.push(handled(promise.then(() => publish(turn, turn.value))));
        else publish(turn, turn.value);
      }
    }
    if (running.length > 0) yield Promise.all(running);
  }

  /** Sets a slot's value: at once, or by the time that the returned promise resolves. */
  #revive(slot: Slot): Promise<unknown> | undefined {
    const type = slot.type!;
    const isAsync = type.reviveAsync !== undefined && usesAsyncHook(this.options, !!type.revive);
    const revive = isAsync ? type.reviveAsync : type.revive;
    let result: unknown;
    try {
      if (!revive) throw asyncRequired(type.name, ASYNC_METHODS);
      result = revive(slot.payload, this.#state);
    } catch (error) {
      slot.value = this.#recover(slot, error);
      return undefined;
    }
    if (this.#repair?.isStandIn(result)) throw unrepairable(slot);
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
        if (!this.#revive(slot)) {
          publish(slot, slot.value);
          return payload;
        }
      }
    }
    throw locate(error, () => path);
  }

  #call<Result>(slot: Slot, hook: () => Result): Result {
    try {
      return hook();
    } catch (error) {
      throw locate(error, () => slot.path);
    }
  }

  /** Revives slots that hold each other: all that can be created exist before any is filled. */
  *#untie(knot: Slot[]): Work {
    const state = this.#state;
    const publishAll = (): void => {
      for (const slot of knot) publish(slot, (slot.target ?? slot).value);
    };
    /** For each slot that has a stand-in: the slots that show it. */
    const awaited = new Map<Slot, Slot[]>();
    const typed = knot.filter(({ type }) => type);
    for (const slot of knot) {
      if (!slot.type) slot.value = slot.payload;
      else if (!slot.type.create) {
        slot.value = (this.#repair ??= new Repair()).standInFor(slot);
        awaited.set(slot, []);
      }
    }
    publishAll();
    if (typed.length === 0) return;
    for (const slot of typed) {
      const { create } = slot.type!;
      if (create) publish(slot, (slot.value = this.#call(slot, () => create(slot.payload, state))));
    }
    publishAll();

    const repair = this.#repair;
    /** For each slot: the slots whose stand-ins its payload holds. */
    const handedTo = new Map<Slot | undefined, Slot[]>();
    if (awaited.size > 0) {
      for (const slot of knot) {
        const source = slot.target ?? slot;
        if (!awaited.get(source)?.push(slot)) repair!.skip(source.value);
        else if (!handedTo.get(slot.owner)?.push(source)) handedTo.set(slot.owner, [source]);
      }
    }

    for (const slot of typed) {
      const { fill } = slot.type!;
      const standIn = slot.value;
      if (fill) this.#call(slot, () => fill(slot.value, slot.payload, state));
      else {
        const promise = this.#revive(slot);
        if (promise) yield promise;
      }
      if (awaited.size === 0) continue;
      const found = repair!.search(slot.value);
      for (const source of handedTo.get(slot) ?? []) {
        if (awaited.has(source) && !found.has(source)) throw unrepairable(source);
      }
      if (fill) continue;
      if (slot.value === REMOVED) throw unrepairable(slot);
      for (const { holder, key } of awaited.get(slot)!) {
        if (holder[key] === standIn && !Reflect.set(holder, key, slot.value))
          throw unrepairable(slot);
      }
      awaited.delete(slot);
    }
    repair?.finish();
  }
}
