import { isObject, isPlainObject, type Fields } from '../../platform/objects.js';
import { badPayload, TypesonError } from '../errors.js';
import { REFERENCE, SEGMENTS, type TypeNames } from '../format.js';
import { toType, type Registry, type Type } from '../registry.js';
import { Cursor } from './cursor.js';
import { badDocument, type Contents } from './envelope.js';
import { seekLegacy, UNCHANGED_NAME, type Position } from './legacy-paths.js';
import { badReference, linkReferences } from './references.js';
import { Slot } from './slot.js';
import type { ObjectTable } from './object-table.js';
import { TextTable } from './text-table.js';

const REFERENCE_NAME = /^#\d*$/;

function firstSegment(segments: unknown): unknown {
  if (Array.isArray(segments) && segments.length > 0) return segments[0];
  throw badPayload('a list of segments');
}

/** Puts a slot wherever `$types` points. It visits those paths only, and in any order. */
export class Marker {
  /** Holds the data and the symbol table, so that both have a position like any other value. */
  readonly top: Fields;
  /** Slots that are no references. */
  readonly slots: Slot[] = [];
  readonly references: Slot[] = [];
  /** Whether a reviver may count on document order, as buffers and specs without hints do. */
  needsDocumentOrder = false;
  /** Whether any reviver needs others to have run. */
  needsOrder = false;
  /** By the paths in `$symbolKeys`. */
  readonly symbolOwners: Map<string, Slot | undefined> | undefined;
  /** The payloads that revivers may look into. */
  readonly #deepPayloads: object[] = [];
  #cursor: Cursor | undefined = undefined;
  #symbolCursor: Cursor | undefined = undefined;
  /** Whether the names so far are none of today's built-in ones, which postdate `~1`. */
  #mayBeUnescaped: boolean | undefined = undefined;

  /**
   * @param mayBeForeign Whether the tree can hold objects that JSON does not make.
   * @param maxDepth Given if the document is large enough to pass it, and so must be measured.
   */
  constructor(
    private readonly contents: Contents,
    private readonly registry: Registry,
    private readonly mayBeForeign: boolean,
    readonly maxDepth: number | undefined,
  ) {
    const { data, symbolKeys } = contents;
    this.top = { data, symbolKeys };
    if (symbolKeys) this.#symbolCursor = new Cursor({ $symbolKeys: symbolKeys }, mayBeForeign);
    this.#mark(contents.table);
    this.symbolOwners =
      symbolKeys && new Map(Object.keys(symbolKeys).map((path) => [path, this.#slotAt(path)]));
    this.needsOrder ||=
      maxDepth !== undefined || this.needsDocumentOrder || this.#deepPayloads.some(nests);
    linkReferences(this);
  }

  #mark(table: ObjectTable | TextTable): void {
    if (table instanceof TextTable) {
      for (let slot; (slot = table.next(this.top));) this.#name(slot, table.names);
      return;
    }
    while (table.next()) {
      const { path, names } = table;
      // A root cannot be a reference, so this one is an old spelling of the empty key.
      const position = this.seek(path === '' && names === REFERENCE ? "''" : path);
      if (position) this.#name(new Slot(position.holder, position.key, path), names);
      // A replacer, or a person, removed the value.
      else if (!areNames(names)) throw noNames(path);
    }
  }

  /** Gives a new slot the types of its entry. */
  #name(slot: Slot, names: unknown): void {
    const { slots } = this;
    if (!areNames(names)) throw noNames(slot.path);
    if (slot.payload instanceof Slot) throw badDocument('Two entries name one value.', slot.path);
    if (typeof names !== 'string') {
      this.needsOrder = true;
      for (let layer = names.length - 1; layer > 0; layer--) {
        const reader = this.#reader(names[layer], slot);
        if (typeof reader === 'number') throw badReference('has a payload', slot.path);
        if (layer === 1 && reader.freshLevels && REFERENCE_NAME.test(names[0])) {
          throw badReference('stands for a payload that is never shared', slot.path);
        }
        slot.type = reader;
        slots.push(slot);
        slot = slot.nest();
      }
    }
    const { payload } = slot;
    const reader =
      names === REFERENCE ? 0 : this.#reader(typeof names === 'string' ? names : names[0], slot);
    if (typeof reader !== 'number') {
      slot.type = reader;
      slots.push(slot);
      if (!isObject(payload)) return;
      if (!reader.isShallow) this.#deepPayloads.push(payload);
      // Old releases gave the root and its empty key one path, which only `revive` tells apart.
      else if (slot.holder === this.top && '' in payload) this.needsOrder = true;
    } else if (payload === null && Array.isArray(slot.holder)) {
      // JSON leaves `null` where a replacer removed an element.
      slots.push(slot);
    } else {
      slot.value = reader;
      this.references.push(slot);
    }
  }

  #slotAt(path: string): Slot | undefined {
    const position = this.seek(path);
    return position && this.slotOf(position, path);
  }

  /** The slot at a position. It is made if the value has no type. */
  slotOf({ holder, key }: Position, path: string): Slot {
    const value = holder[key];
    if (value instanceof Slot) return value;
    const slot = new Slot(holder, key, path);
    this.slots.push(slot);
    return slot;
  }

  seek(path: string): Position | undefined {
    if (path === '') return { holder: this.top, key: 'data' };
    const symbolCursor = this.#symbolCursor;
    if (symbolCursor?.seek(path)) return symbolCursor;
    const { registry, contents } = this;
    const cursor = (this.#cursor ??= new Cursor(contents.data, this.mayBeForeign));
    if (cursor.seek(path)) return cursor;
    // The fault that follows sends the text the thorough way.
    if (contents.table instanceof TextTable) return undefined;
    this.#mayBeUnescaped ??= !contents.table
      .allNames()
      .some((name) => isName(name) && !UNCHANGED_NAME.test(name) && registry.reader(name)?.matches);
    return seekLegacy(contents.data, path, this.#mayBeUnescaped);
  }

  /** A number stands for a reference that goes under so many types. */
  #reader(name: string, slot: Slot): Type | number {
    const type = this.registry.reader(name);
    if (type) {
      if (!type.matches || type.base64Field) this.needsDocumentOrder = true;
      return type;
    }
    if (name === SEGMENTS) {
      if (slot.holder === this.top && this.contents.table.names === name)
        return toType(name, { revive: firstSegment });
      throw badDocument('Segments stand at the root, and by themselves.', slot.path);
    }
    if (REFERENCE_NAME.test(name)) return Number(name.slice(1));
    const message = `Unregistered type: ${name.slice(0, 200)}. Register it, as the writer did.`;
    throw new TypesonError('UNREGISTERED_TYPE', message, { path: slot.path });
  }
}

function isName(name: unknown): name is string {
  return typeof name === 'string';
}

function areNames(names: unknown): names is TypeNames {
  return isName(names) || (Array.isArray(names) && names.length > 0 && names.every(isName));
}

function noNames(path: string): Error {
  return badDocument('The entry in $types is no type name.', path);
}

/** Tells whether a payload holds slots, or objects that may. */
function nests(payload: object): boolean {
  const isTree = Array.isArray(payload) || isPlainObject(payload);
  return isTree && Object.values(payload).some(isObject);
}
