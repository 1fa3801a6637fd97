import { isMap, isSet } from '../../../platform/brands.js';
import { isPlainObject, toStringTag } from '../../../platform/objects.js';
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
  readonly #strays = new WeakSet<object>();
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

  partOf(value: object, kind: PartKind): Part {
    let part = this.#byValue.get(value);
    if (part) return part;
    part = { id: ++this.#lastId, kind, value, isAnnounced: false, onAnnounced: undefined };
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
    part.onAnnounced?.();
  }

  /** Resolves when a part may send its lines, and so never if no line that names it is sent. */
  announcement(part: Part): Promise<void> | undefined {
    return part.isAnnounced ? undefined : new Promise((resolve) => (part.onAnnounced = resolve));
  }

  finish({ id, value }: Part): void {
    this.openCount--;
    if (id > this.#lastIdOfRoot!) this.#collector?.register(value, id);
  }

  /** Gives the ids for a `forget` line, if there are enough. */
  takeForgotten(): number[] | undefined {
    const fitting = Math.ceil(this.maxLineLength / MAX_CHARACTERS_OF_ID);
    const count = Math.min(FORGOTTEN_IN_A_LINE, fitting);
    return this.#forgotten.length < count ? undefined : this.#forgotten.splice(-count);
  }

  sourceOf({ value }: Part): Source {
    let source = this.#unclosed.get(value);
    if (!source) this.#unclosed.set(value, (source = openSource(value)));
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
   * Takes care of the parts in a value that will not be sent. Their owner has handed them over, so
   * nobody else would close its streams, or handle the rejections of its promises.
   */
  adoptStrays(root: unknown): void {
    try {
      const found = new Set<object>();
      reach(root, found, isContainer);
      for (const value of found) {
        const kind = kindOf(value);
        if (!kind || this.#byValue.has(value) || this.#strays.has(value)) continue;
        this.#strays.add(value);
        if (kind !== 'streamPromise') this.#closeAtEnd(value);
        // To call the `then` of a query would run it.
        else if (toStringTag(value) === 'Promise') {
          (value as Promise<unknown>).then((result) => this.adoptStrays(result), ignore);
        }
      }
    } catch {
      // A proxy has refused to be looked at. The failure that matters is reported already.
    }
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
