import { markerOf, meansUndefined, promiseIn } from '../../platform/interop.js';
import { handled, NEVER_WAITS, usesAsyncForm } from '../asynchrony.js';
import { asyncReadRequired, locate, type TypesonError } from '../errors.js';
import type { Revivers, Reading } from '../layer.js';
import type { StateObject } from '../spec.js';
import { createState } from '../state.js';
import { REMOVED, type Slot } from './slot.js';

/** A reviver that gives `undefined` removes the property. To keep it, it gives a marker object. */
function setValue(slot: Slot, result: unknown): void {
  slot.value = result === undefined ? REMOVED : meansUndefined(result) ? undefined : result;
}

function atSlot(error: unknown, slot: Slot): unknown {
  return locate(error, () => slot.path);
}

/** Runs the revivers of one call. The interface in layer.ts describes the methods. */
export class ReviverRunner implements Revivers {
  private readonly state: StateObject & { allowsPromises?: boolean; slots?: Slot[] };

  constructor(private readonly reading: Reading) {
    this.state = createState(reading.options);
    // Tells a synchronous reviver whether it may leave a promise in the place of its value.
    this.state.allowsPromises = reading.asynchrony !== NEVER_WAITS;
    // Lets a slice of a buffer look ahead for the rest of its bytes.
    this.state.slots = reading.slots;
  }

  create(slot: Slot): void {
    try {
      slot.value = slot.type!.create!(slot.payload, this.state);
    } catch (error) {
      throw atSlot(error, slot);
    }
  }

  fill(slot: Slot): void {
    try {
      slot.type!.fill!(slot.value, slot.payload, this.state);
    } catch (error) {
      throw atSlot(error, slot);
    }
  }

  revive(slot: Slot): Promise<unknown> | undefined {
    const { reading } = this;
    const type = slot.type!;
    const isAsync =
      type.reviveAsync !== undefined && usesAsyncForm(reading.asynchrony, type.revive);
    const revive = isAsync ? type.reviveAsync : type.revive;
    try {
      if (!revive) throw asyncReadRequired(type.name);
      const result: unknown = revive(slot.payload, this.state);
      if (!isAsync && result !== undefined && markerOf(result) === undefined) {
        slot.value = result;
        return undefined;
      }
      const promise = promiseIn(result, isAsync);
      if (promise) return this.waitFor(promise, slot);
      setValue(slot, result);
    } catch (error) {
      const isRefused = (error as TypesonError | undefined)?.code === 'BAD_PAYLOAD';
      // JSON leaves `null` where an element was removed.
      if (isRefused && slot.payload === null && Array.isArray(slot.holder)) slot.value = null;
      else if (!isRefused || !reading.steps.recover(reading, slot, this)) throw atSlot(error, slot);
    }
    return undefined;
  }

  // Apart from `revive`, where these closures would cost each value an allocation.
  private waitFor(promise: Promise<unknown>, slot: Slot): Promise<unknown> {
    const done = handled(
      promise.then(
        (result) => setValue(slot, result),
        (error: unknown) => Promise.reject(atSlot(error, slot)),
      ),
    );
    if (this.reading.asynchrony === NEVER_WAITS) throw asyncReadRequired(slot.type!.name);
    return done;
  }
}
