import { TypesonError } from '../errors.js';
import type { Slot } from './slot.js';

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
export function finishReferences(references: Slot[]): void {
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
