import { limitOf } from '../../../core/limits.js';
import { check, isCount } from '../../../core/payload.js';
import { damaged, ROOT, type PartKind } from '../format.js';
import { MAX_OPEN_PARTS, streamPasses, type StreamOptions } from '../options.js';
import { Backlog } from './backlog.js';
import { IterablePart } from './iterable-part.js';
import type { Arrival, Part, Table } from './part.js';
import { PromisePart } from './promise-part.js';

/** The parts of one stream by id, and which of them the program can still get something from. */
export class PartTable implements Table {
  readonly backlog: Backlog;
  openCount = 0;
  readonly #byId = new Map<unknown, Part>();
  readonly #needed = new Set<Part>();
  readonly #maxOpen: number;

  /** @param onLeft Is called when the program has left the last part that needed lines. */
  constructor(
    options: StreamOptions,
    private readonly onLeft: () => void,
  ) {
    this.backlog = new Backlog(options);
    this.#maxOpen = limitOf(options, MAX_OPEN_PARTS);
  }

  get needsLines(): boolean {
    return this.#needed.size > 0;
  }

  /** Gives the part that a payload names. The first such payload opens it. */
  named(id: unknown, kind: PartKind): Part {
    check(isCount(id) && id !== ROOT, 'the id of a part');
    let part = this.#byId.get(id);
    if (!part) {
      if (++this.openCount > this.#maxOpen) throw streamPasses(MAX_OPEN_PARTS, this.#maxOpen);
      part = kind === 'streamPromise' ? new PromisePart(this) : new IterablePart(kind, this);
      this.#byId.set(id, part);
    }
    check(part.kind === kind, 'the id of a part of this kind');
    return part;
  }

  /** Gives the part that a line belongs to. */
  open(id: unknown): Part {
    const part = this.#byId.get(id);
    if (part?.isOpen) return part;
    throw damaged('The line belongs to no open part.');
  }

  settle(part: Part, arrival: Arrival, isRejection: boolean): void {
    part.settle(arrival, isRejection);
    this.openCount--;
    this.#needed.delete(part);
  }

  forget(ids: unknown): void {
    if (!Array.isArray(ids)) throw damaged('The line lists no parts.');
    for (const id of ids) {
      if (this.#byId.get(id)?.isOpen !== false) throw damaged('The line lists no finished part.');
      this.#byId.delete(id);
    }
  }

  hold(parts: Part[], change: 1 | -1): void {
    if (parts.length === 0) return;
    // A list, since a chain of promises can be longer than the stack.
    const todo = [...parts];
    for (let part; (part = todo.pop());) {
      part.holds += change;
      if (part.holds !== (change > 0 ? 1 : 0)) continue;
      for (const inner of part.onHeld(change > 0)) todo.push(inner);
      this.#note(part);
    }
  }

  review(part: Part): void {
    this.#note(part);
    if (!this.needsLines) this.onLeft();
  }

  /** Fails all that is open. */
  fail(error: unknown): void {
    for (const part of this.#byId.values()) {
      if (part.isOpen) this.settle(part, { value: error, parts: [], size: 0 }, true);
    }
    this.#byId.clear();
  }

  #note(part: Part): void {
    if (part.needsLines) this.#needed.add(part);
    else this.#needed.delete(part);
  }
}
