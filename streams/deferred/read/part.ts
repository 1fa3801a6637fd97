import type { PartKind } from '../format.js';
import type { Backlog } from './backlog.js';

/** A value that a line has brought. */
export interface Arrival {
  value: unknown;
  /** The parts that the line names. */
  parts: Part[];
  /** The characters of the line, and the bytes attached to it. */
  size: number;
}

/** What a part needs of the table that it is in. */
export interface Table {
  readonly backlog: Backlog;
  /** Notes that the program can get at these parts in one more way (1), or one less (-1). */
  hold(parts: Part[], change: 1 | -1): void;
  /** To be called when a part's `needsLines` may have changed. */
  review(part: Part): void;
}

/** A promise, an iterable or a stream, as the reader keeps it. */
export interface Part {
  readonly kind: PartKind;
  /** What the program gets. */
  readonly value: object;
  /** Whether more of its lines are due. */
  isOpen: boolean;
  /** How many values that the program has, or can get, name it. */
  holds: number;
  /** Whether the program could still notice its lines. */
  readonly needsLines: boolean;
  /** Is told when `holds` leaves or reaches 0. Gives the parts whose holds change with that. */
  onHeld(isHeld: boolean): Part[];
  /** Takes the part's last line. */
  settle(arrival: Arrival, isRejection: boolean): void;
}
