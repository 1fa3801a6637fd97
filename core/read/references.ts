// Makes the target of each reference its payload.
import { REFERENCE, SHORT_STRING } from '../format.js';
import type { Reading } from '../layer.js';
import { badReference, seek, slotAt } from './mark.js';
import { REMOVED, Slot, sourceOf } from './slot.js';

/**
 * Without a bound, a reviver could be made to decode one long string once for each short reference.
 * The first `SHORT_STRING` characters of each string are free.
 */
const MAX_REPEATED_CHARACTERS = 4194304;

/** The slots of a chain of types, from the outermost in, and last a slot for the bare payload. */
export function typeChainOf(outermost: Slot, reading: Reading): Slot[] {
  const chain = [outermost];
  for (let slot = outermost; slot.type; chain.push(slot)) {
    if (!(slot.payload instanceof Slot)) reading.slots.push(slot.nest());
    slot = slot.payload as Slot;
  }
  return chain;
}

/** Points a reference to a reference, and all on its way, at the value itself. */
function resolveReferenceChain(reference: Slot, maxSteps: number): void {
  const way = [reference];
  let end = reference.payload;
  // A slot without a type whose payload has changed is a reference that has been linked.
  for (; end instanceof Slot && !end.type && end.payload !== end.raw; end = end.payload) {
    if (way.push(end) > maxSteps) throw badReference('leads only to references', reference.path);
  }
  for (const link of way) link.payload = end;
}

/**
 * Fast path: repeated references. See docs/architecture.md. V8's `JSON.parse` has hashed a string of
 * up to this length already. A longer one takes longer to hash than the cursor takes to follow it.
 */
const LONGEST_REMEMBERED = 10;

/** Finds what a reference points to: a slot, or a value of the data. Gives `undefined` if nothing. */
function findTarget(reading: Reading, reference: Slot): unknown {
  const { raw } = reference;
  if (typeof raw !== 'string' || raw[0] !== REFERENCE) {
    throw badReference('must be "#" followed by a path', reference.path);
  }
  const path = raw.slice(1);
  const position = seek(reading, path);
  if (!position) return undefined;
  const target = position.holder[position.key];
  // A primitive needs a slot of its own, resolved before any reviver whose payload holds it.
  if (typeof target !== 'object') reading.needsOrder = true;
  // The search for an order must notice when it comes to a target a second time.
  return reading.needsOrder ? slotAt(reading, position, path) : target;
}

/** Follows references to references, and refuses those that repeat too much text. */
function resolveIndirectReferences(references: Slot[]): void {
  let repeatedCharacters = 0;
  for (const reference of references) {
    // One more step may lead from one place of a shared object to another.
    resolveReferenceChain(reference, references.length + 1);
    const { type, payload } = sourceOf(reference);
    if (type || typeof payload !== 'string') continue;
    repeatedCharacters += Math.max(0, payload.length - SHORT_STRING);
    if (repeatedCharacters > MAX_REPEATED_CHARACTERS) {
      throw badReference('repeats too much text', reference.path);
    }
  }
}

export function linkReferences(reading: Reading): void {
  const { references, typesToSkip, needsOrder } = reading;
  if (references.length === 0) return;
  const targets = new Map<unknown, unknown>();
  let chains: Map<Slot, Slot[]> | undefined;
  let leadsToUntypedSlots = false;

  for (let index = 0; index < references.length; index++) {
    const reference = references[index];
    const { raw } = reference;
    const isShort = typeof raw === 'string' && raw.length <= LONGEST_REMEMBERED;
    let target = isShort ? targets.get(raw) : undefined;
    if (target === undefined) {
      target = findTarget(reading, reference);
      // The earlier targets now need slots as well.
      if (reading.needsOrder !== needsOrder) return linkReferences(reading);
      if (isShort) targets.set(raw, target);
    }
    const skipped = typesToSkip?.get(reference);
    if (skipped && target instanceof Slot) {
      if (!(chains ??= new Map()).has(target))
        chains.set(target, typeChainOf(sourceOf(target), reading));
      target = chains.get(target)![skipped];
    }
    if (target === undefined && reading.options.onDanglingReference !== 'omit') {
      const remedy = "The document is damaged, and opens only with onDanglingReference: 'omit'.";
      throw badReference('leads nowhere', reference.path, remedy);
    }
    reference.payload = target === undefined ? REMOVED : target;
    if (target instanceof Slot && !target.type) leadsToUntypedSlots = true;
  }
  if (leadsToUntypedSlots) resolveIndirectReferences(references);
}
