import { hasOwn, type Fields } from '../../platform/objects.js';
import { badPayload, TypesonError } from '../errors.js';
import { REFERENCE, SEGMENTS } from '../format.js';
import { toType, type Registry, type Type } from '../registry.js';
import { Cursor } from './cursor.js';
import { badDocument, type Contents } from './envelope.js';
import { seekLegacy, type Position } from './legacy-paths.js';
import { Slot } from './slot.js';

const SYMBOL_PREFIX = '$symbolKeys.';

function firstSegment(segments: unknown): unknown {
  if (Array.isArray(segments) && segments.length > 0) return segments[0];
  throw badPayload('a list of segments');
}

function badReference(problem: string, path: string): TypesonError {
  const message = `The reference ${problem}. The document is damaged.`;
  return new TypesonError('BAD_REFERENCE', message, { path });
}

/** Puts a slot wherever `$types` points. It visits those paths only, and in any order. */
export class Marker {
  /** Holds the data and the symbol table, so that both have a position like any other value. */
  readonly top: Fields;
  slotCount = 0;
  readonly #cursor: Cursor;
  #symbolCursor: Cursor | undefined = undefined;
  /** A number is a reference that goes under so many types. */
  readonly #readers = new Map<unknown, Type | number>();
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
  }

  mark(): void {
    const { paths, names } = this.contents;
    const references: Slot[] = [];
    for (let entry = 0; entry < paths.length; entry++) {
      const path = paths[entry];
      const chain = withoutStrayEnd(names[entry], path);
      const isList = Array.isArray(chain);
      if (isList ? chain.length === 0 || !chain.every(isName) : !isName(chain)) {
        throw badDocument('The entry in $types is no type name.', path);
      }
      // A root cannot be a reference, so this one is an old spelling of the empty key.
      const position = this.#seek(path === '' && chain === REFERENCE ? "''" : path);
      // A replacer, or a person, removed the value.
      if (!position) continue;
      const { holder, key } = position;
      if (holder[key] instanceof Slot) throw badDocument('Two entries name one value.', path);

      let slot = new Slot(holder, key, path);
      if (isList) {
        for (let layer = chain.length - 1; layer > 0; layer--) {
          const reader = this.#reader(chain[layer] as string, path);
          if (typeof reader === 'number') throw badReference('has a payload', path);
          slot.type = reader;
          slot = slot.nest();
          this.slotCount++;
        }
      }
      this.slotCount++;
      const reader = this.#reader((isList ? chain[0] : chain) as string, path);
      if (typeof reader !== 'number') slot.type = reader;
      else if (slot.payload !== null || !Array.isArray(holder)) {
        slot.value = reader;
        slot.target = slot;
        references.push(slot);
      }
    }
    for (const slot of references) slot.target = this.#targetOf(slot, slot.value as number);
    for (const slot of references) if (slot.target!.target) shorten(slot, references.length);
  }

  /** The slot at a path, which is made if the value there has no type. */
  slotAt(path: string): Slot | undefined {
    const position = this.#seek(path);
    if (!position) return undefined;
    const { holder, key } = position;
    const value = holder[key];
    if (value instanceof Slot) return value;
    this.slotCount++;
    return new Slot(holder, key, path);
  }

  #targetOf({ payload, path }: Slot, layers: number): Slot {
    if (typeof payload !== 'string' || payload.charCodeAt(0) !== 35) {
      throw badReference('is no "#" and a path', path);
    }
    let target = this.slotAt(payload.slice(1));
    for (; target && layers > 0; layers--) {
      if (!target.type) target = undefined;
      else if (target.payload instanceof Slot) target = target.payload;
      else {
        this.slotCount++;
        target = target.nest();
      }
    }
    if (!target) throw badReference('leads nowhere', path);
    return target;
  }

  #seek(path: string): Position | undefined {
    if (path === '') return { holder: this.top, key: 'data' };
    const symbolCursor = this.#symbolCursor;
    if (symbolCursor && path.startsWith(SYMBOL_PREFIX) && symbolCursor.seek(path)) {
      return symbolCursor;
    }
    if (this.#cursor.seek(path)) return this.#cursor;
    this.#mayBeUnescaped ??= !this.contents.names.some(
      (name) =>
        isName(name) && hasOwn(this.registry.specs, name) && this.registry.reader(name)?.matches,
    );
    return seekLegacy(this.contents.data, path, this.#mayBeUnescaped);
  }

  #reader(name: string, path: string): Type | number {
    let reader = this.#readers.get(name);
    if (reader !== undefined) return reader;
    if (name === SEGMENTS) reader = toType(name, { revive: firstSegment });
    else reader = /^#\d*$/.test(name) ? Number(name.slice(1)) : this.registry.reader(name);
    if (reader === undefined) {
      const message = `Unregistered type: ${name.slice(0, 200)}. Register it, as the writer did.`;
      throw new TypesonError('UNREGISTERED_TYPE', message, { path });
    }
    this.#readers.set(name, reader);
    return reader;
  }
}

/** Under a key such as `constructor`, typeson appends to the names what its table inherits. */
function withoutStrayEnd(chain: unknown, path: string): unknown {
  const isStray = Array.isArray(chain) && path in Object.prototype && !isName(chain.at(-1));
  return isStray ? chain.slice(0, -1) : chain;
}

function isName(name: unknown): name is string {
  return typeof name === 'string';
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
