import type { Fields } from '../../platform/objects.js';
import type { Type } from '../type.js';

/** A slot's `searchIndex` before the search for an order reaches it. */
export const UNSEEN = -1;

/** The `value` of a slot whose property is to be removed. */
export const REMOVED = {};

/**
 * Stands in the parsed data for a value that is typed, is a reference, or is referred to, until
 * its final value is published in its place.
 */
export class Slot {
  /** Revives the payload. Without one, the value is the payload, or that of a reference's target. */
  type: Type | undefined = undefined;
  /** What the document holds here. Paths lead through this. */
  readonly raw: unknown;
  /**
   * What the value is made from. At first it is `raw`. Under a chain of types it is the slot of
   * the next inner type, and for a reference it is the target.
   */
  payload: unknown;
  /** The revived value, once there is one. */
  value: unknown = undefined;
  /** Set by order.ts, as is `owner`. */
  searchIndex = UNSEEN;
  /** The nearest slot around this one. */
  owner: Slot | undefined = undefined;

  /**
   * Takes the place of `holder[key]`.
   *
   * @param text The path; or, with `start`, the text of a table in which the path starts there.
   */
  constructor(
    readonly holder: Fields,
    readonly key: string | number,
    private readonly text: string,
    private readonly start = 0,
  ) {
    this.raw = this.payload = holder[key];
    holder[key] = this;
  }

  get path(): string {
    const { text, start } = this;
    return start ? text.slice(start, text.indexOf('"', start)) : text;
  }

  /** Puts a value where the slot stands. */
  publish(value: unknown): void {
    if (value === REMOVED) delete this.holder[this.key];
    else this.holder[this.key] = value;
  }

  /** Puts a new slot between this one and its payload. */
  nest(): Slot {
    return new Slot(this as unknown as Fields, 'payload', this.text, this.start);
  }
}

/** For a reference, the slot that it refers to; for any other slot, itself. */
export function sourceOf(slot: Slot): Slot {
  return !slot.type && slot.payload instanceof Slot ? slot.payload : slot;
}

/** What the document holds at a position, given what stands there now. */
export function rawOf(value: unknown): unknown {
  return value instanceof Slot ? value.raw : value;
}
