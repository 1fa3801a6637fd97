import { escapeKeyPathComponent } from '../../platform/key-path.js';
import type { Fields } from '../../platform/objects.js';
import { REFERENCE } from '../format.js';

/**
 * A position in the document whose value is more than a JSON primitive. Places form one linked
 * list in document order: the walk's to-do list first, and the source of `$types` afterwards.
 */
export class Place {
  next: Place | undefined = undefined;
  /** The types that stand here, outermost first. */
  names: string | string[] | undefined = undefined;
  /** These two are made on demand, since most places never need them. */
  path: string | undefined = undefined;
  reference: string | undefined = undefined;

  /**
   * @param value The original until the place is visited, then what the document holds. For a
   *   reference it is the place referred to.
   * @param depth 1 for the root.
   * @param isFresh Whether a replacer made the value for this document alone.
   */
  constructor(
    public parent: Place | undefined,
    public key: string | number,
    public value: unknown,
    readonly depth: number,
    readonly isFresh: boolean,
  ) {}

  /** Makes a place, and adds it to the list right after this one. */
  insert(
    parent: Place,
    key: string | number,
    value: unknown,
    depth: number,
    isFresh = false,
  ): Place {
    const place = new Place(parent, key, value, depth, isFresh);
    place.next = this.next;
    return (this.next = place);
  }

  addName(name: string): void {
    const { names } = this;
    if (Array.isArray(names)) names.push(name);
    else this.names = names === undefined ? name : [names, name];
  }

  /** Puts what the document holds here into the parent's copy. */
  write(output: unknown): void {
    this.value = output;
    if (this.parent) (this.parent.value as Fields)[this.key] = output;
  }
}

export function rootPlace(value: unknown): Place {
  return new Place(undefined, '', value, 1, false);
}

/** The list of an object's symbol keys. Its key in `$symbolKeys` is that object's path. */
export class SymbolList extends Place {
  constructor(
    symbolRoot: Place,
    readonly owner: Place,
  ) {
    super(symbolRoot, '', [], 0, false);
  }
}

function isVerbatim(key: string): boolean {
  for (let index = 0; index < key.length; index++) {
    const code = key.charCodeAt(index);
    // Below "/" are the controls, both quotes and the dot; then come `\`, `~` and surrogates.
    if (code < 47 || code === 92 || code === 126 || (code & 0xf800) === 0xd800) return false;
  }
  return key !== '';
}

const LONG_PATH = 32;
/** Joining all the prefixes of a longer path would take quadratic memory. */
export const VAST_PATH = 4096;

/** Spells the key paths of places, each prefix once. */
export class Paths {
  /** Whether every path so far can stand between quotes in JSON as it is. */
  areVerbatim = true;

  of(place: Place): string {
    const { parent } = place;
    if (!parent) return '';
    const key = this.#lastComponent(place);
    return parent.parent ? this.prefixOf(parent) + ('.' + key) : '' + key;
  }

  /** The path of a place below the root, kept for those of its children. */
  prefixOf(place: Place): string {
    const reference = this.referenceTo(place);
    return (place.path ??= reference.slice(1));
  }

  /** `#` and the path. A prefix is cut from this, so that the two share their memory. */
  referenceTo(place: Place): string {
    if (place.reference !== undefined) return place.reference;
    if (!place.parent) return REFERENCE;
    // The loop keeps the recursion to one level, however deep the place is.
    if (place.parent.reference === undefined && place.parent.parent) {
      const unnamed: Place[] = [];
      for (let link = place.parent; link.parent && !link.reference; link = link.parent) {
        unnamed.push(link);
      }
      while (unnamed.length > 0) this.#spell(unnamed.pop()!);
    }
    return this.#spell(place);
  }

  /** Spells one key of a path. */
  component(key: string | number): string | number {
    if (typeof key === 'number' || isVerbatim(key)) return key;
    const escaped = escapeKeyPathComponent(key);
    this.areVerbatim &&= JSON.stringify(escaped).length === escaped.length + 2;
    return escaped;
  }

  #lastComponent(place: Place): string | number {
    return this.component(place instanceof SymbolList ? this.of(place.owner) : place.key);
  }

  #spell(place: Place): string {
    const key = this.#lastComponent(place);
    const prefix = place.parent!.reference;
    if (!prefix) return (place.reference = REFERENCE + key);
    // Cutting a vast path from its reference would join the pieces.
    if (prefix.length >= VAST_PATH) place.path = this.prefixOf(place.parent!) + ('.' + key);
    // Reading a character makes V8 join the pieces once, and not again for each path below.
    else if (prefix.length > LONG_PATH) prefix.charCodeAt(0);
    return (place.reference = prefix + ('.' + key));
  }
}
