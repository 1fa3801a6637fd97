// Puts a slot wherever `$types` points. Nothing is revived yet, so the order of entries is free.
import { TypesonError } from '../errors.js';
import { REFERENCE, SEGMENTS, type TypeNames } from '../format.js';
import { check } from '../payload.js';
import type { Call, Reading } from '../layer.js';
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

export function unregisteredType(name: string, path: string, furtherAdvice = ''): TypesonError {
  const message = `Unregistered type: ${name.slice(0, 200)}. Register it, as the writer did.`;
  return new TypesonError('UNREGISTERED_TYPE', message + furtherAdvice, { path });
}

/** Ends the fast path of compact-text.ts. Its caller then leaves the whole text to `JSON.parse`. */
export function giveUp(): never {
  throw new SyntaxError();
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

/** Makes the state of a read, with no slot yet. */
export function createReading(
  { engine, options, asynchrony }: Call,
  { data, table, symbolKeys }: Contents,
  isCallerTree: boolean,
): Reading {
  return {
    engine,
    options,
    asynchrony,
    steps: engine.pipelines[isCallerTree ? 'tree' : 'text'].steps,
    top: { data, symbolKeys },
    table,
    isCallerTree,
    cursor: new Cursor(data, isCallerTree),
    slots: [],
    references: [],
    needsOrder: false,
    needsDocumentOrder: false,
  };
}

/** Finds a path. The result holds until the next call. */
export function seek(reading: Reading, path: string): Position | undefined {
  if (path === '') return { holder: reading.top, key: 'data' };
  if (reading.cursor.seek(path)) return reading.cursor;
  // Layers may need the parsed table to find the path.
  return reading.table ? reading.steps.seekMissing(reading, path) : giveUp();
}

/** The slot at a position. One without a type is made if there is none. */
export function slotAt(reading: Reading, { holder, key }: Position, path: string): Slot {
  if (!(holder[key] instanceof Slot)) reading.slots.push(new Slot(holder, key, path));
  return holder[key] as Slot;
}

/** The type of a name that the engine has no reviver for. */
function typeBeyondRegistered(reading: Reading, slot: Slot, name: string, names: TypeNames): Type {
  if (name === SEGMENTS) {
    if (slot.holder !== reading.top || names !== name) {
      throw badDocument('Segments stand at the root, and by themselves.', slot.path);
    }
    return toType(name, { revive: firstSegment, matches: [] });
  }
  if (REFERENCE_NAME.test(name)) throw badReference('has a payload', slot.path);
  if (reading.engine.byName.has(name)) throw unregisteredType(name, slot.path);
  return reading.steps.typeForUnknown(reading, name, slot.path);
}

/** Gives a slot one type. */
function setType(reading: Reading, slot: Slot, name: string, names: TypeNames): Type {
  let type = reading.engine.byName.get(name);
  if (!type || !isRevivable(type)) type = typeBeyondRegistered(reading, slot, name, names);
  if (type.needsDocumentOrder) reading.needsOrder = reading.needsDocumentOrder = true;
  reading.slots.push(slot);
  return (slot.type = type);
}

function badEntry(path: string): TypesonError {
  return badDocument('An entry in $types must be a type name or a list of names.', path);
}

/** Gives a new slot the types of its entry in `$types`. */
export function nameSlot(reading: Reading, slot: Slot, names: unknown): void {
  if (!areNames(names)) throw badEntry(slot.path);
  if (slot.raw instanceof Slot) throw badDocument('Two entries name one value.', slot.path);

  const innermost = typeof names === 'string' ? names : names[0];
  const isReference =
    innermost === REFERENCE || (innermost[0] === REFERENCE && REFERENCE_NAME.test(innermost));
  if (typeof names !== 'string') {
    reading.needsOrder = true;
    for (let index = names.length - 1; index > 0; index--, slot = slot.nest()) {
      const type = setType(reading, slot, names[index], names);
      if (index === 1 && isReference && type.freshLevels) {
        throw badReference('stands for a payload that is never shared', slot.path);
      }
    }
  }
  if (!isReference) {
    setType(reading, slot, innermost, names);
  } else if (slot.raw === null && Array.isArray(slot.holder)) {
    // JSON leaves `null` where an element was removed.
    slot.publish(null);
  } else {
    reading.references.push(slot);
    if (innermost !== REFERENCE) (reading.typesToSkip ??= new Map()).set(slot, +innermost.slice(1));
  }
}

/** Marks one entry of a parsed `$types`. One whose value has been removed is ignored. */
export function markEntry(reading: Reading, path: string, entry: unknown): void {
  const names = areNames(entry) ? entry : reading.steps.mendNames(reading, path, entry);
  const position = seek(reading, path);
  // Several paths lead to each member of a shared object.
  const isNew = position && !(reading.hasSharing && position.holder[position.key] instanceof Slot);
  if (isNew) nameSlot(reading, new Slot(position.holder, position.key, path), names);
  else if (!areNames(names)) throw badEntry(path);
}
