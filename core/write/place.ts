import { isObject, type Fields } from '../../platform/objects.js';

/**
 * A position in the document whose value is more than a JSON primitive. Places form one linked
 * list in document order: the walk's to-do list first, and the source of `$types` afterwards.
 */
export class Place {
  next: Place | undefined = undefined;
  /** The types that stand here, outermost first. Most places have one, which needs no list. */
  names: string | string[] | undefined = undefined;
  /** The key path, and `#` with that path. Both are spelled only on demand. */
  path: string | undefined = undefined;
  reference: string | undefined = undefined;
  declare parent: Place | undefined;
  declare key: string | number;
  /** 1 for the root. */
  declare depth: number;
  /** About the length of the key path, and never more. */
  declare pathLength: number;

  /**
   * @param value The original until the place is visited, and then what the document holds. For a
   *   reference it is the place referred to.
   * @param isFresh Whether the value is an inner part that a replacer made, such as a Map's entry.
   */
  constructor(
    parent: Place | undefined,
    key: string | number,
    public value: unknown,
    readonly isFresh = false,
  ) {
    this.moveTo(parent, key);
  }

  moveTo(parent: Place | undefined, key: string | number): void {
    this.parent = parent;
    this.key = key;
    this.depth = parent ? parent.depth + 1 : 1;
    this.pathLength = parent
      ? parent.pathLength + (typeof key === 'string' ? key.length : 1) + 1
      : 0;
  }

  /**
   * For a reference, the place that it refers to. This and `member` belong to the class, because a
   * layer may come from another copy of the package, whose `Place` is another class.
   */
  get target(): Place | undefined {
    return this.value instanceof Place ? this.value : undefined;
  }

  /** Makes the place of a member. */
  member(key: string | number, value: unknown): Place {
    return new Place(this, key, value);
  }

  /** Adds a place to the list right after this one, and gives it. */
  append(place: Place): Place {
    place.next = this.next;
    return (this.next = place);
  }

  addName(name: string): void {
    const { names } = this;
    if (Array.isArray(names)) names.push(name);
    else this.names = names === undefined ? name : [names, name];
  }

  /** Sets what the document holds here, also in the parent's copy. */
  write(output: unknown): void {
    this.value = output;
    if (this.parent) (this.parent.value as Fields)[this.key] = output;
  }
}

/** The type names of a place as a new list, outermost first. */
export function namesOf({ names }: Place): string[] {
  if (names === undefined) return [];
  return typeof names === 'string' ? [names] : [...names];
}

export function countNames({ names }: Place): number {
  return Array.isArray(names) ? names.length : names === undefined ? 0 : 1;
}

export function targetOf(place: Place): Place | undefined {
  return place.target;
}

export function isContainer(place: Place): boolean {
  return isObject(place.value) && !targetOf(place);
}

/** Lists a place and all that follow it. */
export function listFrom(first: Place): Place[] {
  const places: Place[] = [];
  for (let place: Place | undefined = first; place; place = place.next) places.push(place);
  return places;
}
