import { TypesonError } from '../../../core/errors.js';
import { isMap, isSet } from '../../../platform/brands.js';
import { isPlainObject } from '../../../platform/objects.js';
import { ROOT, type PartKind } from '../format.js';
import { closeUnread, ignore, isNodeStream, kindOf, openSource, type Source } from '../source.js';
import type { Part } from './draft.js';
import { reach } from './reach.js';

/** The ids in a `forget` line. A short stream has no such line, and so is the same each time. */
const FORGOTTEN_IN_A_LINE = 1000;
const MAX_CHARACTERS_OF_ID = 32;

/** An instance is not entered: it may hold what others still use, such as a pool's sockets. */
const isContainer = (value: object): boolean =>
  Array.isArray(value) || isPlainObject(value) || isMap(value) || isSet(value);

/** The parts of one stream: their ids, which of them are open, and the sources left to close. */
export class Parts {
  hasEnded = false;
  openCount = 0;
  #reason: unknown = undefined;
  #lastId = ROOT;
  readonly #byValue = new WeakMap<object, Part>();
  /** The iterables and streams that are neither exhausted nor closed, with their source once read. */
  readonly #unclosed = new Map<object, Source | undefined>();
  /** The sources that a failed line has named, with its error. */
  readonly #orphans = new Map<Part, unknown>();
  /** The promises that the reader waits for, and the value itself. */
  #awaited = 1;
  /** The reader must keep a finished part for as long as a later line could name it again. */
  readonly #forgotten: number[] = [];
  readonly #collector =
    typeof FinalizationRegistry === 'function'
      ? new FinalizationRegistry<number>((id) => this.#forgotten.push(id))
      : undefined;
  /** The value's own line has a fixed number of parts, which need not be forgotten. */
  #lastIdOfRoot: number | undefined = undefined;

  /** @param follow Is called once for each part, when it is first met. */
  constructor(
    private readonly maxLineLength: number,
    private readonly follow: (part: Part) => void,
  ) {}

  partOf(value: object, kind: PartKind, strayDepth: number): Part {
    let part = this.#byValue.get(value);
    if (part) return part;
    part = {
      id: ++this.#lastId,
      kind,
      value,
      strayDepth,
      isAnnounced: false,
      onAnnounced: undefined,
    };
    this.#byValue.set(value, part);
    if (kind !== 'streamPromise') this.#closeAtEnd(value);
    this.follow(part);
    return part;
  }

  /** How many parts would be open after a line that names these. */
  countOpenWith(named: Part[]): number {
    if (named.length === 0) return this.openCount;
    return this.openCount + new Set(named.filter((part) => !part.isAnnounced)).size;
  }

  announce(part: Part): void {
    if (part.isAnnounced) return;
    this.#lastIdOfRoot ??= this.#lastId;
    part.isAnnounced = true;
    this.openCount++;
    if (part.kind === 'streamPromise') this.#awaited++;
    part.onAnnounced?.();
  }

  /** Resolves when a part may send its lines, and so never if no line that names it is sent. */
  announcement(part: Part): Promise<void> | undefined {
    return part.isAnnounced ? undefined : new Promise((resolve) => (part.onAnnounced = resolve));
  }

  /** @param part None for the value itself. */
  finish(part: Part | undefined): void {
    if (!part || part.kind === 'streamPromise') this.#awaited--;
    this.#closeOrphans();
    if (!part) return;
    this.openCount--;
    if (part.id > this.#lastIdOfRoot!) this.#collector?.register(part.value, part.id);
  }

  /** Gives the ids for a `forget` line, if there are enough. */
  takeForgotten(): number[] | undefined {
    const fitting = Math.ceil(this.maxLineLength / MAX_CHARACTERS_OF_ID);
    const count = Math.min(FORGOTTEN_IN_A_LINE, fitting);
    return this.#forgotten.length < count ? undefined : this.#forgotten.splice(-count);
  }

  sourceOf({ value }: Part): Source {
    let source = this.#unclosed.get(value);
    if (source) return source;
    if (!this.#unclosed.has(value)) {
      const message = 'This source was closed with the part that it first came in, which failed.';
      throw new TypesonError('BAD_REFERENCE', message);
    }
    this.#unclosed.set(value, (source = openSource(value)));
    return source;
  }

  noteExhausted({ value }: Part): void {
    this.#unclosed.delete(value);
  }

  closeSource({ value }: Pick<Part, 'value'>, reason: unknown): void {
    const source = this.#unclosed.get(value);
    if (!this.#unclosed.delete(value)) return;
    if (source) source.close(reason);
    else closeUnread(value, reason);
  }

  /**
   * Gives the parts that can be found in a value without running any of its code. Their owner has
   * handed them over, so nobody else would close the streams, or handle the rejections.
   */
  adoptStrays(root: unknown, strayDepth: number): Part[] {
    const strays: Part[] = [];
    try {
      const found = new Set<object>();
      reach(root, found, isContainer);
      for (const value of found) {
        const kind = kindOf(value);
        if (kind) strays.push(this.partOf(value, kind, strayDepth));
      }
    } catch {
      // A proxy has refused to be looked at. The failure that matters is reported already.
    }
    return strays;
  }

  /** Notes the parts of a line that has failed. */
  orphan(parts: Part[], error: unknown): void {
    for (const part of parts) if (part.kind !== 'streamPromise') this.#orphans.set(part, error);
  }

  /** Waits for the open promises, since the result of one may name the same source. */
  #closeOrphans(): void {
    if (this.#awaited > 0 || this.#orphans.size === 0) return;
    for (const [part, error] of this.#orphans) if (!part.isAnnounced) this.closeSource(part, error);
    this.#orphans.clear();
  }

  /** Closes the sources that are left. */
  end(reason: unknown): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.#reason = reason;
    for (const value of this.#unclosed.keys()) this.closeSource({ value }, reason);
  }

  #closeAtEnd(value: object): void {
    // Without a listener, an error before the first read would end the process.
    if (isNodeStream(value)) value.on('error', ignore);
    if (this.hasEnded) closeUnread(value, this.#reason);
    else this.#unclosed.set(value, undefined);
  }
}
