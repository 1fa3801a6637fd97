// What replicator 1.0.5 wrote: a list of the value and of each object that occurs twice.
// `{"@r": n}` refers to an entry, and `{"@t": type, "data": payload}` is a typed value.
import { badDocument } from '../../core/read/envelope.js';
import { TypesonError } from '../../core/errors.js';
import { isIndex } from '../../platform/arrays.js';
import { escapeKeyPathComponent } from '../../platform/key-path.js';
import { hasOwn, isPlainObject, setOwn, type Fields } from '../../platform/objects.js';
import { isCount } from '../../core/payload.js';
import { legacyRevivers } from './legacy-types.js';
import { Tagged } from './tagged.js';

/** A property of a copy that still holds the document's node. */
interface Position {
  holder: object;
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
    if (!(link.holder instanceof Tagged)) keys.push(escapeKeyPathComponent(link.key));
  }
  return keys.reverse().join('.');
}

function isMarker(node: unknown, key: string): node is Fields {
  return isPlainObject(node) && hasOwn(node as object, key);
}

class LegacyReader {
  readonly #pending: Position[] = [];

  readonly #copies = new Map<unknown, unknown>();
  readonly #reached = new Set<unknown>([0]);

  constructor(
    private readonly entries: unknown[],
    private readonly types: object,
  ) {}

  read(): unknown {
    if (this.entries.length === 0) throw badDocument('The list holds no value.');
    const root = { value: this.entries[0] };
    this.#pending.push({ holder: root, key: 'value' });
    for (let position; (position = this.#pending.pop());) {
      const holder = position.holder as Fields;
      holder[position.key] = this.#copy(this.#follow(holder[position.key], position), position);
    }
    // Such a list is someone's data, of which all but the first element would be lost.
    if (this.#reached.size < this.entries.length) {
      throw badDocument('The list has entries that nothing refers to.');
    }
    return root.value;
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

  #copy(node: unknown, parent: Position): unknown {
    if (!Array.isArray(node) && !isPlainObject(node)) return node;
    if (this.#copies.has(node)) return this.#copies.get(node);
    // An array that grows from nothing takes room for many elements.
    const holder = Array.isArray(node)
      ? new Array(node.length)
      : isMarker(node, '@t')
        ? this.#tag(node, parent)
        : {};
    this.#copies.set(node, holder);
    if (holder instanceof Tagged) {
      this.#pending.push({ holder, key: 'payload', parent });
      return holder;
    }
    for (const [written, child] of Object.entries(node as object)) {
      const key = /^#+@[tr]$/.test(written) ? written.slice(1) : written;
      setOwn(holder, key, child);
      if (typeof child === 'object') this.#pending.push({ holder, key, parent });
    }
    return holder;
  }

  #tag({ '@t': type, data, ...others }: Fields, position: Position): Tagged {
    if (typeof type !== 'string' || Object.keys(others).length > 0) {
      throw badDocument('Expected a type name and its data.', pathOf(position));
    }
    // The engine would take this for a value that a JSON replacer removed.
    if (data == null && hasOwn(legacyRevivers(), type)) {
      throw badDocument(`The data of a ${type} is ${data}.`, pathOf(position));
    }
    const name = legacyName(type);
    if (!hasOwn(this.types, name)) {
      const message = `Unregistered type: ${type.slice(0, 200)}. Add its transform, as the writer did.`;
      throw new TypesonError('UNREGISTERED_TYPE', message, { path: pathOf(position) });
    }
    // JSON left out a payload that was a function or a symbol.
    return new Tagged(name, data === undefined ? { '@t': '[[undefined]]', data: '' } : data);
  }
}

/** The engine reserves some names that replicator allows, so each is set apart. */
export function legacyName(type: string): string {
  return `@${type}`;
}

/**
 * Turns replicator's list into a graph with a {@link Tagged} for each typed value.
 *
 * @param types Has a key for the {@link legacyName} of each known type.
 */
export function toLegacyGraph(document: object, types: object): unknown {
  return new LegacyReader(Object.values(document), types).read();
}
