// Tells when a part has become an orphan: every line that named it has failed, or belongs to an
// orphan itself. A line claims each of its parts until then, so that the failure of one line
// closes no source which another, waiting behind its attachments, is about to announce.
import type { Draft, Failure, Part } from './draft.js';

export class Claims {
  constructor(private readonly onOrphan: (part: Part, error: unknown) => void) {}

  /** Notes that a line names a part. */
  add(draft: Draft, part: Part): void {
    if (part.isAnnounced) return;
    const { owner } = draft;
    const failure = draft.failure ?? owner?.orphanedBy;
    if (failure) {
      if (part.claimCount === 0) this.#orphan([part], failure);
      return;
    }
    part.claimCount++;
    part.orphanedBy = undefined;
    draft.claimed.push(part);
    if (owner && !owner.isAnnounced) owner.unsentDraft = draft;
  }

  /** Notes that a line will not be sent. */
  drop(draft: Draft, error: unknown): void {
    draft.failure = { error };
    this.#orphan(release(draft), draft.failure);
  }

  /** Works through a list, since a chain of promises can be longer than the stack. */
  #orphan(todo: Part[], failure: Failure): void {
    for (const part of todo) {
      part.orphanedBy = failure;
      this.onOrphan(part, failure.error);
      if (part.unsentDraft) for (const inner of release(part.unsentDraft)) todo.push(inner);
    }
  }
}

/** Takes back the claims of a line, and gives the parts for which it was the last hope. */
function release(draft: Draft): Part[] {
  return draft.claimed.splice(0).filter((part) => --part.claimCount === 0 && !part.isAnnounced);
}
