import type { Fields } from '../../platform/objects.js';
import type { Type } from '../registry.js';

/** A slot's `order` before the search reaches it. */
export const UNSEEN = -1;
/** A slot's `order` once its turn is fixed. */
export const ORDERED = -2;

/** A slot's value when its reviver asked for the property to be removed. */
export const REMOVED = {};

/**
 * Stands in the tree for a value that is typed, is a reference, or is referred to, until its
 * final value is published. With several types at one path, the payload is the next slot.
 */
export class Slot {
  /** The type to revive with, if any. */
  type: Type | undefined = undefined;
  /** For a reference, the slot referred to. */
  target: Slot | undefined = undefined;
  /** The nearest slot whose payload holds this one. */
  owner: Slot | undefined = undefined;
  order = UNSEEN;
  /**
   * The final value. Until then, the innermost payload of a chain; or the layers of a reference,
   * and then its object if that has no slot.
   */
  value: unknown = undefined;
  payload: unknown;

  /**
   * Takes the place of `holder[key]`.
   *
   * @param text The path, or with `start`, a table in which it stands between quotes.
   */
  constructor(
    readonly holder: Fields,
    readonly key: string | number,
    private readonly text: string,
    private readonly start = 0,
  ) {
    this.payload = holder[key];
    holder[key] = this;
  }

  get path(): string {
    const { text, start } = this;
    return start ? text.slice(start, text.indexOf('"', start)) : text;
  }

  /** Puts a value where the slot stands. */
  publish(value: unknown): void {
    const { holder, key } = this;
    if (value !== REMOVED) holder[key] = value;
    else if (holder instanceof Slot) holder.payload = undefined;
    else delete holder[key];
  }

  /** Puts a slot between this one and its payload. */
  nest(): Slot {
    this.value = this.payload;
    return new Slot(this as unknown as Fields, 'payload', this.text, this.start);
  }
}

/** What the document holds under all the types of a position. */
export function innermost(value: unknown): unknown {
  if (!(value instanceof Slot)) return value;
  return value.payload instanceof Slot ? value.value : value.payload;
}
