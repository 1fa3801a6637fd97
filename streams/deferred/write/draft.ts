import type { StateObject } from '../../../core/spec.js';
import type { AttachmentHeader, PartKind } from '../format.js';

/** A promise, an iterable or a stream that the writer has met. */
export interface Part {
  readonly id: number;
  readonly kind: PartKind;
  readonly value: object;
  /** That of the draft in which it was first met. */
  readonly strayDepth: number;
  /** Whether a line that names it was sent. Its own lines may follow only then. */
  isAnnounced: boolean;
  /** Set by what waits for that. */
  onAnnounced: (() => void) | undefined;
}

/** A Blob, or a copy of a buffer, whose bytes go ahead of the line that names it. */
export interface Attachment {
  header: AttachmentHeader;
  read(start: number, end: number): Uint8Array | Promise<Uint8Array>;
}

/** What the stream's types note about the buffers in one line. */
export class Buffers {
  /** For each buffer, whether it is attached. All views on it must agree. */
  readonly isAttached = new Map<ArrayBufferLike, boolean>();
  /** The buffers of which a Node Buffer's window was written as a copy. */
  readonly sliced = new Set<ArrayBufferLike>();
  readonly isSecond: boolean;
  inlineBytes = 0;

  /** @param attached What a first draft of the line has shown to be attached. */
  constructor(attached: ArrayBufferLike[] = []) {
    this.isSecond = attached.length > 0;
    for (const buffer of attached) this.isAttached.set(buffer, true);
  }
}

/** One line in the making: its text, and what the stream's types met in it. */
export class Draft {
  text = '';
  readonly parts: Part[] = [];
  readonly attachments: Attachment[] = [];
  buffers: Buffers | undefined = undefined;
  /** Whether the walk is inside an error now, and whether it has passed over a part in one. */
  isInError = false;
  hasLeftOut = false;

  /** Whether the walk has met an asynchronous type. */
  waits = false;
  /** Finds the parts that a failed walk has not reached. */
  sweep: ((error: unknown) => void) | undefined = undefined;

  /**
   * @param owner The id of the part that the line belongs to.
   * @param strayDepth 0 for a line that is to be sent. Else it is walked only to find its parts, and
   *   this counts the lines that were not sent on the way to it, itself among them.
   */
  constructor(
    readonly owner: number,
    public strayDepth: number,
  ) {}

  /** Gives the fields by which a payload names the attachment. */
  attach(attachment: Attachment): { part: number; index: number } {
    return { part: this.owner, index: this.attachments.push(attachment) - 1 };
  }
}

/** Several lines may be under way, so each walk has its draft in its state. */
export interface DraftState extends StateObject {
  streamDraft?: Draft;
}

export const draftOf = (state: DraftState): Draft => state.streamDraft!;

export type PartOf = (value: object, kind: PartKind, strayDepth: number) => Part;
