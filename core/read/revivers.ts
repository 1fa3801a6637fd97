import { markerOf, meansUndefined, promiseIn } from '../../platform/interop.js';
import { handled, NEVER_WAITS, usesAsyncHook } from '../asynchrony.js';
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

/** Makes the functions that run the revivers of one call. */
export function createRevivers(reading: Reading): Revivers {
  const { options, asynchrony, steps } = reading;
  const state: StateObject & { allowsPromises?: boolean; slots?: Slot[] } = createState(options);
  // Tells a synchronous reviver whether it may leave a promise in the place of its value.
  state.allowsPromises = asynchrony !== NEVER_WAITS;
  // Lets a slice of a buffer look ahead for the rest of its bytes.
  state.slots = reading.slots;

  // Apart from `revive`, where these closures would cost each value an allocation.
  function waitFor(promise: Promise<unknown>, slot: Slot): Promise<unknown> {
    const done = handled(
      promise.then(
        (result) => setValue(slot, result),
        (error: unknown) => Promise.reject(atSlot(error, slot)),
      ),
    );
    if (asynchrony === NEVER_WAITS) throw asyncReadRequired(slot.type!.name);
    return done;
  }

  const revivers: Revivers = {
    create(slot) {
      try {
        slot.value = slot.type!.create!(slot.payload, state);
      } catch (error) {
        throw atSlot(error, slot);
      }
    },

    fill(slot) {
      try {
        slot.type!.fill!(slot.value, slot.payload, state);
      } catch (error) {
        throw atSlot(error, slot);
      }
    },

    revive(slot) {
      const type = slot.type!;
      const isAsync = type.reviveAsync !== undefined && usesAsyncHook(asynchrony, type.revive);
      const revive = isAsync ? type.reviveAsync : type.revive;
      try {
        if (!revive) throw asyncReadRequired(type.name);
        const result: unknown = revive(slot.payload, state);
        if (!isAsync && result !== undefined && markerOf(result) === undefined) {
          slot.value = result;
          return undefined;
        }
        const promise = promiseIn(result, isAsync);
        if (promise) return waitFor(promise, slot);
        setValue(slot, result);
      } catch (error) {
        const isRefused = (error as TypesonError | undefined)?.code === 'BAD_PAYLOAD';
        // JSON leaves `null` where an element was removed.
        if (isRefused && slot.payload === null && Array.isArray(slot.holder)) slot.value = null;
        else if (!isRefused || !steps.recover(reading, slot, revivers)) throw atSlot(error, slot);
      }
      return undefined;
    },
  };
  return revivers;
}
