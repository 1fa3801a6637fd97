// Makes the target of each reference its payload.
import type { Marked } from '../seams.js';
import { badReference, seek, slotAt } from './mark.js';
import { REMOVED, Slot, sourceOf } from './slot.js';

/**
 * Without a bound, a reviver could be made to decode one long string once for each short reference.
 * The first characters of each string are free.
 */
const MOST_REPEATED_CHARACTERS = 4194304;
const FREE_CHARACTERS = 256;

/** The slots of a chain of types, from the outermost in, and last a slot for the bare payload. */
function unfold(outermost: Slot, marked: Marked): Slot[] {
  const chain = [outermost];
  for (let slot = outermost; slot.type; chain.push(slot)) {
    if (!(slot.payload instanceof Slot)) marked.slots.push(slot.nest());
    slot = slot.payload as Slot;
  }
  return chain;
}

/** Points a reference to a reference, and all on its way, at the value itself. */
function shorten(reference: Slot, mostSteps: number): void {
  const way = [reference];
  let end = reference.payload;
  for (; end instanceof Slot && !end.type && end.payload !== end.raw; end = end.payload) {
    if (way.push(end) > mostSteps) throw badReference('leads only to references', reference.path);
  }
  for (const link of way) link.payload = end;
}

export function linkReferences(marked: Marked): void {
  const { references, typesToSkip, needsOrder } = marked;
  let chains: Map<Slot, Slot[]> | undefined;
  let leadsToSlots = false;
  let repeatedCharacters = 0;

  for (const reference of references) {
    const { raw } = reference;
    if (typeof raw !== 'string' || raw.charCodeAt(0) !== 35) {
      throw badReference('is no "#" and a path', reference.path);
    }
    const path = raw.slice(1);
    const position = seek(marked, path);
    let target = position?.holder[position.key];
    if (position && needsOrder) {
      // The search for an order must notice when it comes to a target a second time.
      target = slotAt(marked, position, path);
    } else if (position && typeof target !== 'object') {
      // A primitive needs a slot, and one inside a payload must go before the payload's reviver.
      marked.needsOrder = true;
      return linkReferences(marked);
    }
    const skipped = typesToSkip?.get(reference);
    if (skipped && target instanceof Slot) {
      if (!(chains ??= new Map()).has(target)) chains.set(target, unfold(target, marked));
      target = chains.get(target)![skipped];
    }
    if (target === undefined && marked.options.onDanglingReference !== 'omit') {
      const remedy = "The document is damaged, and opens only with onDanglingReference: 'omit'.";
      throw badReference('leads nowhere', reference.path, remedy);
    }
    reference.payload = target === undefined ? REMOVED : target;
    if (target instanceof Slot && !target.type) leadsToSlots = true;
  }

  for (const reference of leadsToSlots ? references : []) {
    shorten(reference, references.length);
    const { type, payload } = sourceOf(reference);
    if (type || typeof payload !== 'string') continue;
    repeatedCharacters += Math.max(0, payload.length - FREE_CHARACTERS);
    if (repeatedCharacters > MOST_REPEATED_CHARACTERS) {
      throw badReference('repeats too much text', reference.path);
    }
  }
}
