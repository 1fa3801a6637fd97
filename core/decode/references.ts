import { isObject } from '../../platform/objects.js';
import { TypesonError } from '../errors.js';
import type { Marker } from './marker.js';
import { Slot } from './slot.js';

/**
 * A string is referred to only where an object's `toJSON` gave it. Without a bound, one long
 * string could be decoded once for each short reference.
 */
const MOST_SHARED_CHARACTERS = 4194304;
const SHORT_STRING = 256;

export function badReference(problem: string, path: string): TypesonError {
  const message = `The reference ${problem}. The document is damaged.`;
  return new TypesonError('BAD_REFERENCE', message, { path });
}

/** Points a reference to a reference, and all on its way, at the value itself. */
function shorten(reference: Slot, mostSteps: number): void {
  let end = reference;
  for (let steps = 0; end.target; end = end.target) {
    if (++steps > mostSteps) throw badReference('leads only to references', reference.path);
  }
  for (let link = reference; link !== end;) {
    const next = link.target!;
    link.target = end;
    link = next;
  }
}

/** Given references that each have a target, makes sure that each target is a value. */
function finishReferences(references: Slot[]): void {
  let sharedCharacters = 0;
  for (const reference of references) {
    if (reference.target!.target) shorten(reference, references.length);
    const { type, payload } = reference.target!;
    if (type || typeof payload !== 'string') continue;
    sharedCharacters += Math.max(0, payload.length - SHORT_STRING);
    if (sharedCharacters > MOST_SHARED_CHARACTERS)
      throw badReference('repeats too much text', reference.path);
  }
}

/** The slot of the payload under so many types. */
function under(slot: Slot, layers: number, { slots }: Marker): Slot | undefined {
  for (; layers > 0; layers--) {
    if (!slot.type) return undefined;
    if (slot.payload instanceof Slot) slot = slot.payload;
    else slots.push((slot = slot.nest()));
  }
  return slot;
}

/**
 * Finds the target of each reference. Where no search for an order will follow it, a reference to
 * an untyped object is replaced by that object, and leaves the list.
 */
export function linkReferences(marker: Marker): void {
  const { references } = marker;
  for (const reference of references) {
    const layers = typeof reference.value === 'number' ? reference.value : 0;
    const { payload } = reference;
    if (typeof payload !== 'string' || payload.charCodeAt(0) !== 35) {
      throw badReference('is no "#" and a path', reference.path);
    }
    const path = payload.slice(1);
    const position = marker.seek(path);
    if (!marker.needsOrder) {
      const value = position?.holder[position.key];
      // Any other target gets a slot of its own, which may stand inside a payload.
      if (layers > 0 || (value instanceof Slot ? !value.type : !isObject(value))) {
        marker.needsOrder = true;
        return linkReferences(marker);
      }
      if (!(value instanceof Slot)) {
        reference.value = value;
        continue;
      }
    }
    reference.target = position && under(marker.slotOf(position, path), layers, marker);
    if (!reference.target) throw badReference('leads nowhere', reference.path);
  }
  // Only now, since no path may pass through a reference.
  let kept = 0;
  for (const reference of references) {
    if (reference.target) references[kept++] = reference;
    else reference.publish(reference.value);
  }
  if (kept < references.length) references.length = kept;
  finishReferences(references);
}
