// What replicator 1.0.5 wrote: a list of the value and of each object that occurs twice.
// `{"@r": n}` refers to an entry, and `{"@t": type, "data": payload}` is a typed value.
// This puts the engine's slots in their places, and so leaves order and cycles to the engine.
import { standIns } from '../types/classes/stand-in-cycle.js';
import { olderDocuments } from '../typeson/read/older-documents.js';
import { NEVER_WAITS } from '../core/asynchrony.js';
import { TypesonError } from '../core/errors.js';
import { limitOf, MAX_DEPTH } from '../core/limits.js';
import { isCount } from '../core/payload.js';
import { enforceDepth } from '../core/read/depth.js';
import { badDocument } from '../core/read/envelope.js';
import { createReading } from '../core/read/mark.js';
import { revive } from '../core/read/revive.js';
import { Slot } from '../core/read/slot.js';
import { createEngine } from '../core/engine.js';
import type { Reading } from '../core/layer.js';
import type { Type } from '../core/type.js';
import { isIndex } from '../platform/arrays.js';
import { escapeKeyPathComponent } from '../platform/key-path.js';
import { hasOwn, isPlainObject, setOwn, type Fields } from '../platform/objects.js';
import { legacyRevivers } from './legacy-types.js';

/** A property of a copy of the document, or the payload of a slot. */
interface Position {
  holder: Fields;
  key: string;
  parent?: Position;
}

/** Tells whether a tree is replicator's list. Old releases of BSON made an object of it. */
export function isLegacyDocument(tree: unknown): tree is object {
  if (Array.isArray(tree)) return true;
  if (!isPlainObject(tree)) return false;
  return hasOwn(tree as object, '0') && Object.keys(tree as object).every(isIndex);
}

function pathOf(position: Position): string {
  const keys: string[] = [];
  for (let link = position; link.parent; link = link.parent) {
    if (!(link.holder instanceof Slot)) keys.push(escapeKeyPathComponent(link.key));
  }
  return keys.reverse().join('.');
}

function isMarker(node: unknown, key: string): node is Fields {
  return isPlainObject(node) && hasOwn(node as object, key);
}

/** Spells its path only for an error: a long key over many slots would cost their product. */
class LegacySlot extends Slot {
  constructor(private readonly position: Position) {
    super(position.holder, position.key, '');
  }

  override get path(): string {
    return pathOf(this.position);
  }
}

class LegacyMarker {
  /** The positions that still hold a node of the document. */
  readonly #pending: Position[] = [];
  /** For each object of the document, the position of its copy. */
  readonly #homes = new Map<unknown, Position>();
  readonly #reached = new Set<unknown>([0]);

  constructor(
    private readonly entries: unknown[],
    private readonly reading: Reading,
  ) {}

  mark(): void {
    const { top } = this.reading;
    this.#pending.push({ holder: top, key: 'data' });
    for (let position; (position = this.#pending.pop());) this.#visit(position);
    // Such a list is someone's data, of which all but the first element would be lost.
    if (this.#reached.size < this.entries.length) {
      throw badDocument('The list has entries that nothing refers to.');
    }
    const maxDepth = limitOf(undefined, MAX_DEPTH);
    if (this.#homes.size > maxDepth) enforceDepth(top.data, maxDepth);
  }

  /** An entry is a reference itself where an object is shared and is a transform's payload too. */
  #follow(node: unknown, position: Position): unknown {
    if (!isMarker(node, '@r')) return node;
    const passed = new Set<number>();
    while (isMarker(node, '@r')) {
      const index = node['@r'];
      const isSound =
        isCount(index) && index < this.entries.length && Object.keys(node).length === 1;
      // Only objects are ever shared. A long string could be made to cost once for each reference.
      if (!isSound || passed.has(index) || typeof this.entries[index] === 'string') {
        const message = 'The reference leads to no value. The document is damaged.';
        throw new TypesonError('BAD_REFERENCE', message, { path: pathOf(position) });
      }
      passed.add(index);
      this.#reached.add(index);
      node = this.entries[index];
    }
    // A long chain is walked once, however many references lead into it.
    for (const index of passed) this.entries[index] = node;
    return node;
  }

  #visit(position: Position): void {
    const { holder, key } = position;
    const node = (holder[key] = this.#follow(holder[key], position));
    if (!Array.isArray(node) && !isPlainObject(node)) return;
    const home = this.#homes.get(node);
    if (home) return this.#refer(position, home);
    this.#homes.set(node, position);
    if (isMarker(node, '@t')) this.#markTyped(node, position);
    else holder[key] = this.#copy(node as object, position);
  }

  #refer(position: Position, home: Position): void {
    const { slots, references } = this.reading;
    if (!(home.holder[home.key] instanceof Slot)) slots.push(new LegacySlot(home));
    const reference = new LegacySlot(position);
    reference.payload = home.holder[home.key];
    references.push(reference);
  }

  #copy(node: object, parent: Position): Fields {
    // An array that grows from nothing takes room for many elements.
    const holder = (Array.isArray(node) ? new Array(node.length) : {}) as Fields;
    const members: Position[] = [];
    for (const [written, child] of Object.entries(node)) {
      const key = /^#+@[tr]$/.test(written) ? written.slice(1) : written;
      setOwn(holder, key, child);
      if (typeof child === 'object') members.push({ holder, key, parent });
    }
    // The last to be added is visited first.
    while (members.length > 0) this.#pending.push(members.pop()!);
    return holder;
  }

  #markTyped({ '@t': name, data, ...others }: Fields, position: Position): void {
    if (typeof name !== 'string' || Object.keys(others).length > 0) {
      throw badDocument('Expected a type name and its data.', pathOf(position));
    }
    // The engine would take this for a value that a JSON replacer removed.
    if (data == null && hasOwn(legacyRevivers(), name)) {
      throw badDocument(`The data of a ${name} is ${data}.`, pathOf(position));
    }
    const slot = new LegacySlot(position);
    slot.type = this.reading.engine.byName.get(name);
    if (!slot.type) {
      const message = `Unregistered type: ${name.slice(0, 200)}. Add its transform, as the writer did.`;
      throw new TypesonError('UNREGISTERED_TYPE', message, { path: slot.path });
    }
    // JSON left out a payload that was a function or a symbol.
    slot.payload = data === undefined ? { '@t': '[[undefined]]', data: '' } : data;
    this.reading.slots.push(slot);
    this.#pending.push({ holder: slot as unknown as Fields, key: 'payload', parent: position });
  }
}

/** Gives the value of replicator's list, which it leaves unchanged. */
export function readLegacyDocument(document: object, types: Type[]): unknown {
  const entries = Object.values(document);
  if (entries.length === 0) throw badDocument('The list holds no value.');
  const reading = createReading(
    {
      engine: createEngine(types, [olderDocuments, standIns]),
      options: {},
      asynchrony: NEVER_WAITS,
    },
    { data: entries[0], table: {} },
    true,
  );
  reading.needsOrder = reading.needsDocumentOrder = true;
  new LegacyMarker(entries, reading).mark();
  return revive(reading).result();
}
