// Puts a slot wherever `$types` points. Nothing is revived yet, so the order of entries is free.
import { TypesonError } from '../errors.js';
import { REFERENCE, SEGMENTS, type TypeNames } from '../format.js';
import { check } from '../payload.js';
import type { Call, Marked, ReadSeams } from '../seams.js';
import { isRevivable, toType, type Type } from '../type.js';
import { Cursor, type Position } from './cursor.js';
import { badDocument, type Contents } from './envelope.js';
import { Slot } from './slot.js';

const REFERENCE_NAME = /^#\d*$/;

export function badReference(
  problem: string,
  path: string,
  remedy = 'The document is damaged.',
): TypesonError {
  return new TypesonError('BAD_REFERENCE', `The reference ${problem}. ${remedy}`, { path });
}

function firstSegment(segments: unknown): unknown {
  check(Array.isArray(segments) && segments.length > 0, 'a list of segments');
  return segments[0];
}

function areNames(names: unknown): names is TypeNames {
  return (
    typeof names === 'string' ||
    (Array.isArray(names) && names.length > 0 && names.every((name) => typeof name === 'string'))
  );
}

/** Starts the marking of a document. */
export function unmarked(
  { data, table, symbolKeys }: Contents,
  { registry, options, asynchrony }: Call,
  seams: ReadSeams,
  isForeign: boolean,
): Marked {
  return {
    registry,
    options,
    asynchrony,
    seams,
    top: { data, symbolKeys },
    table,
    isForeign,
    cursor: new Cursor(data, isForeign),
    slots: [],
    references: [],
    needsOrder: false,
    needsDocumentOrder: false,
  };
}

/** Finds a path. The result holds until the next call. */
export function seek(marked: Marked, path: string): Position | undefined {
  if (path === '') return { holder: marked.top, key: 'data' };
  return marked.cursor.seek(path) ? marked.cursor : marked.seams.seekMissing(marked, path);
}

/** The slot at a position. One without a type is made if there is none. */
export function slotAt(marked: Marked, { holder, key }: Position, path: string): Slot {
  if (!(holder[key] instanceof Slot)) marked.slots.push(new Slot(holder, key, path));
  return holder[key] as Slot;
}

/** Gives a slot one type. */
function setType(marked: Marked, slot: Slot, name: string, names: TypeNames): Type {
  let type =
    marked.registry.byName.get(name) ?? marked.seams.typeForUnknown?.(name, marked.registry);
  if (name === SEGMENTS) {
    if (slot.holder !== marked.top || names !== name) {
      throw badDocument('Segments stand at the root, and by themselves.', slot.path);
    }
    type = toType(name, { revive: firstSegment });
  } else if (!type || !isRevivable(type)) {
    if (REFERENCE_NAME.test(name)) throw badReference('has a payload', slot.path);
    const message = `Unregistered type: ${name.slice(0, 200)}. ${marked.seams.unknownTypeRemedy}`;
    throw new TypesonError('UNREGISTERED_TYPE', message, { path: slot.path });
  } else if (!type.matches || type.isOrdered) {
    marked.needsOrder = marked.needsDocumentOrder = true;
  }
  marked.slots.push(slot);
  return (slot.type = type);
}

function noNames(path: string): TypesonError {
  return badDocument('The entry in $types is no type name.', path);
}

/** Gives a new slot the types of its entry in `$types`. */
export function nameSlot(marked: Marked, slot: Slot, names: unknown): void {
  if (!areNames(names)) throw noNames(slot.path);
  if (slot.raw instanceof Slot) throw badDocument('Two entries name one value.', slot.path);

  const innermost = typeof names === 'string' ? names : names[0];
  const isReference =
    innermost === REFERENCE || (innermost[0] === REFERENCE && REFERENCE_NAME.test(innermost));
  if (typeof names !== 'string') {
    marked.needsOrder = true;
    for (let index = names.length - 1; index > 0; index--, slot = slot.nest()) {
      const type = setType(marked, slot, names[index], names);
      if (index === 1 && isReference && type.freshLevels) {
        throw badReference('stands for a payload that is never shared', slot.path);
      }
    }
  }
  if (!isReference) {
    setType(marked, slot, innermost, names);
  } else if (slot.raw === null && Array.isArray(slot.holder)) {
    // JSON leaves `null` where an element was removed.
    slot.publish(null);
  } else {
    marked.references.push(slot);
    if (innermost !== REFERENCE) (marked.typesToSkip ??= new Map()).set(slot, +innermost.slice(1));
  }
}

/** Marks one entry of a parsed `$types`. One whose value has been removed is ignored. */
export function markEntry(marked: Marked, path: string, names: unknown): void {
  const position = seek(marked, path);
  if (position) nameSlot(marked, new Slot(position.holder, position.key, path), names);
  else if (!areNames(names)) throw noNames(path);
}
