import { isMap, isSet } from '../../../platform/brands.js';
import { isPlainObject } from '../../../platform/objects.js';
import { ROOT, type PartKind } from '../format.js';
import { kindOf } from '../source.js';
import { Claims } from './claims.js';
import type { Draft, Part } from './draft.js';
import { reach } from './reach.js';
import type { Sources } from './sources.js';

/** The ids in a `forget` line. A short stream has no such line, and so is the same each time. */
const FORGOTTEN_IN_A_LINE = 1000;
const MAX_CHARACTERS_OF_ID = 32;

/** An instance is not entered: it may hold what others still use, such as a pool's sockets. */
const isContainer = (value: object): boolean =>
  Array.isArray(value) || isPlainObject(value) || isMap(value) || isSet(value);

/** The parts of one stream: their ids, and which of them are open. */
export class Parts {
  openCount = 0;
  #lastId = ROOT;
  readonly #byValue = new WeakMap<object, Part>();
  readonly #claims = new Claims((part, error) => this.sources.closeOrphan(part, error));
  /** The promises that the reader waits for, and the value itself. */
  #awaited = 1;
  /** The reader must keep a finished part for as long as a later line could name it again. */
  readonly #forgotten: number[] = [];
  readonly #collector =
    typeof FinalizationRegistry === 'function' ? collectorInto(this.#forgotten) : undefined;
  /** The value's own line has a fixed number of parts, which need not be forgotten. */
  #lastIdOfRoot: number | undefined = undefined;

  /** @param follow Is called once for each part, when it is first met. */
  constructor(
    private readonly maxLineLength: number,
    private readonly sources: Sources,
    private readonly follow: (part: Part) => void,
  ) {}

  /** Notes that a line names a promise, an iterable or a stream, and gives its part. */
  name(value: object, kind: PartKind, draft: Draft): Part {
    const part = this.#byValue.get(value) ?? this.#add(value, kind, draft);
    draft.parts.push(part);
    this.#claims.add(draft, part);
    return part;
  }

  #add(value: object, kind: PartKind, { owner, strayDepth }: Draft): Part {
    const part: Part = {
      id: ++this.#lastId,
      kind,
      value,
      strayDepth,
      isInItem: owner !== undefined && (owner.kind !== 'streamPromise' || owner.isInItem),
      hasBegun: false,
      isAnnounced: false,
      onAnnounced: undefined,
      claimCount: 0,
      orphanedBy: undefined,
      unsentDraft: undefined,
    };
    this.#byValue.set(value, part);
    if (kind !== 'streamPromise') this.sources.add(part);
    this.follow(part);
    return part;
  }

  /**
   * Names the parts that can be found in a value without running any of its code. Their owner has
   * handed them over, so nobody else would close the streams, or handle the rejections.
   */
  nameStrays(root: unknown, draft: Draft): void {
    try {
      const found = new Set<object>();
      reach(root, found, isContainer);
      for (const value of found) {
        const kind = kindOf(value);
        if (kind) this.name(value, kind, draft);
      }
    } catch {
      // A proxy has refused to be looked at. The failure that matters is reported already.
    }
  }

  /** Closes the sources that only this line, which will not be sent, has named. */
  drop(draft: Draft, error: unknown): void {
    this.#claims.drop(draft, error);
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
    part.orphanedBy = part.unsentDraft = undefined;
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
    if (this.#awaited === 0) this.sources.closeSpared();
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
}

/** Its callback holds only the list: one that is due to run would keep a whole writer alive. */
function collectorInto(ids: number[]): FinalizationRegistry<number> {
  return new FinalizationRegistry((id) => ids.push(id));
}
