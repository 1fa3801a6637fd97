import type { StateObject } from '../../../core/spec.js';
import { ROOT, type AttachmentHeader, type PartKind } from '../format.js';
import type { Windows } from './windows.js';

/** Why a line will not be sent. It is a box, since anything can be thrown. */
export interface Failure {
  readonly error: unknown;
}

/** A promise, an iterable or a stream that the writer has met. */
export interface Part {
  readonly id: number;
  readonly kind: PartKind;
  readonly value: object;
  /** That of the draft in which it was first met. */
  readonly strayDepth: number;
  /** Whether it came in an item of a source, directly or through promises. */
  readonly isInItem: boolean;
  /** For a source: whether the pump has taken it on. */
  hasBegun: boolean;
  /** Whether a line that names it was sent. Its own lines may follow only then. */
  isAnnounced: boolean;
  /** Set by what waits for that. */
  onAnnounced: (() => void) | undefined;

  // These three matter only until it is announced. See claims.ts.
  /** How often it is named in lines that may yet be sent. */
  claimCount: number;
  /** Set while there is no such line. */
  orphanedBy: Failure | undefined;
  /** Its own first line, if that names further parts. */
  unsentDraft: Draft | undefined;
}

/** A Blob, or a copy of a buffer, whose bytes go ahead of the line that names it. */
export interface Attachment {
  header: AttachmentHeader;
  read(start: number, end: number): Uint8Array | Promise<Uint8Array>;
}

/** What the stream's types note about the buffers in one line. */
export class Buffers {
  /** For each buffer that is sent whole, whether it is attached. All views on it must agree. */
  readonly isAttached = new Map<ArrayBufferLike, boolean>();
  /** The buffers of which a Node Buffer's window was written as a copy. */
  readonly sliced = new Set<ArrayBufferLike>();
  inlineBytes = 0;

  /** @param attached What a first draft of the line has shown to be attached. */
  constructor(attached: ArrayBufferLike[] = []) {
    for (const buffer of attached) this.isAttached.set(buffer, true);
  }
}

/** One line in the making: its text, and what the stream's types met in it. */
export class Draft {
  text = '';
  readonly parts: Part[] = [];
  /** Those of the parts on which it has a claim. */
  readonly claimed: Part[] = [];
  readonly attachments: Attachment[] = [];
  buffers: Buffers | undefined = undefined;
  windows: Windows | undefined = undefined;
  /** For a second draft of a line: the first. */
  replaces: Draft | undefined = undefined;
  failure: Failure | undefined = undefined;
  /** Whether the walk is inside an error now, and whether it has passed over a part in one. */
  isInError = false;
  hasLeftOut = false;

  /** Whether the walk has met an asynchronous type. */
  waits = false;
  /** Finds the parts that a failed walk has not reached. */
  sweep: ((error: unknown) => void) | undefined = undefined;

  /**
   * @param owner The part that the line belongs to. None for the value's own line.
   * @param strayDepth 0 for a line that is to be sent. Else the line is a stray, which is walked only
   *   to find its parts, and this counts the strays on the way to it, itself among them.
   * @param isItem Whether the line holds a value that a source has yielded.
   */
  constructor(
    readonly namePart: NamePart,
    readonly owner: Part | undefined,
    public strayDepth: number,
    readonly isItem: boolean,
  ) {}

  get ownerId(): number {
    return this.owner?.id ?? ROOT;
  }

  name(value: object, kind: PartKind): Part {
    return this.namePart(value, kind, this);
  }

  /** Gives the fields by which a payload names the attachment. */
  attach(attachment: Attachment): { part: number; index: number } {
    return { part: this.ownerId, index: this.attachments.push(attachment) - 1 };
  }
}

/** Several lines may be under way, so each walk has its draft in its state. */
export interface DraftState extends StateObject {
  streamDraft?: Draft;
}

export const draftOf = (state: DraftState): Draft => state.streamDraft!;

/** Notes that a line names a promise, an iterable or a stream, and gives its part. */
export type NamePart = (value: object, kind: PartKind, draft: Draft) => Part;
