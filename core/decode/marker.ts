import type { Fields } from '../../platform/objects.js';
import { badPayload, TypesonError } from '../errors.js';
import { REFERENCE, SEGMENTS } from '../format.js';
import { toType, type Registry, type Type } from '../registry.js';
import { Cursor } from './cursor.js';
import { badDocument, type Contents } from './envelope.js';
import { seekLegacy, UNCHANGED_NAME, type Position } from './legacy-paths.js';
import { badReference, finishReferences } from './references.js';
import { Slot } from './slot.js';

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
  readonly #cursor: Cursor;
  #symbolCursor: Cursor | undefined = undefined;
  /** Whether the names so far are none of today's built-in ones, which postdate `~1`. */
  #mayBeUnescaped: boolean | undefined = undefined;

  constructor(
    private readonly contents: Contents,
    private readonly registry: Registry,
    mayBeForeign: boolean,
  ) {
    const { data, symbolKeys } = contents;
    this.top = { data, symbolKeys };
    this.#cursor = new Cursor(data, mayBeForeign);
    if (symbolKeys) this.#symbolCursor = new Cursor({ $symbolKeys: symbolKeys }, mayBeForeign);
    this.#mark();
  }

  #mark(): void {
    const { table } = this.contents;
    const { slots, references } = this;
    while (table.next()) {
      const { text, start, end, names } = table;
      const isList = Array.isArray(names);
      if (isList ? names.length === 0 || !names.every(isName) : !isName(names)) {
        throw badDocument('The entry in $types is no type name.', text.slice(start, end));
      }
      // A root cannot be a reference, so this one is an old spelling of the empty key.
      const position =
        start === end && names === REFERENCE
          ? this.#seek("''", 0, 2)
          : this.#seek(text, start, end);
      // A replacer, or a person, removed the value.
      if (!position) continue;

      let slot = new Slot(position.holder, position.key, text, start, end);
      if (slot.payload instanceof Slot) throw badDocument('Two entries name one value.', slot.path);
      if (isList) {
        for (let layer = names.length - 1; layer > 0; layer--) {
          const reader = this.#reader(names[layer] as string, slot);
          if (typeof reader === 'number') throw badReference('has a payload', slot.path);
          if (layer === 1 && reader.freshLevels && REFERENCE_NAME.test(names[0] as string)) {
            throw badReference('stands for a payload that is never shared', slot.path);
          }
          slot.type = reader;
          slots.push(slot);
          slot = slot.nest();
        }
      }
      const reader =
        names === REFERENCE ? 0 : this.#reader((isList ? names[0] : names) as string, slot);
      if (typeof reader !== 'number') {
        slot.type = reader;
        slots.push(slot);
      } else if (slot.payload === null && Array.isArray(slot.holder)) {
        // JSON leaves `null` where a replacer removed an element.
        slots.push(slot);
      } else {
        slot.value = reader;
        references.push(slot);
      }
    }
    for (const slot of references) slot.target = this.#targetOf(slot, slot.value as number);
    finishReferences(references);
  }

  /** The slot at the path that `text` spells from `start`. It is made if the value has no type. */
  slotAt(text: string, start: number): Slot | undefined {
    const position = this.#seek(text, start, text.length);
    if (!position) return undefined;
    const { holder, key } = position;
    const value = holder[key];
    if (value instanceof Slot) return value;
    const slot = new Slot(holder, key, text, start);
    this.slots.push(slot);
    return slot;
  }

  #targetOf(reference: Slot, layers: number): Slot {
    const { payload } = reference;
    if (typeof payload !== 'string' || payload.charCodeAt(0) !== 35) {
      throw badReference('is no "#" and a path', reference.path);
    }
    let target = this.slotAt(payload, 1);
    for (; target && layers > 0; layers--) {
      if (!target.type) target = undefined;
      else if (target.payload instanceof Slot) target = target.payload;
      else this.slots.push((target = target.nest()));
    }
    if (!target) throw badReference('leads nowhere', reference.path);
    return target;
  }

  #seek(text: string, start: number, end: number): Position | undefined {
    if (start === end) return { holder: this.top, key: 'data' };
    const symbolCursor = this.#symbolCursor;
    if (symbolCursor?.seek(text, start, end)) return symbolCursor;
    if (this.#cursor.seek(text, start, end)) return this.#cursor;
    const { registry, contents } = this;
    this.#mayBeUnescaped ??= !contents.table
      .allNames()
      .some((name) => isName(name) && !UNCHANGED_NAME.test(name) && registry.reader(name)?.matches);
    return seekLegacy(contents.data, text.slice(start, end), this.#mayBeUnescaped);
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
