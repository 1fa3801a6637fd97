// A callback cannot be taken off a promise. So a promise that many streams share, and that stays
// pending, would keep each of them in memory for ever. It gets one pair of callbacks for them all.
import { toStringTag } from '../../../platform/objects.js';

type Listener = (isRejection: boolean, result: unknown) => void;

interface Audience {
  /** The listeners of the streams that are still open. */
  readonly open: Set<Listener>;
  /** That of one stream that has ended. If no other is open, it closes what the result holds. */
  ended: Listener | undefined;
}

const audiences = /* @__PURE__ */ new WeakMap<object, Audience>();

function audienceOf(promise: object): Audience {
  const known = audiences.get(promise);
  if (known) return known;
  const audience: Audience = { open: new Set(), ended: undefined };
  // Any other thenable may be a query, which gives each caller a result of its own.
  if (toStringTag(promise) === 'Promise') audiences.set(promise, audience);
  const tell: Listener = (isRejection, result) => {
    audiences.delete(promise);
    if (audience.open.size === 0) audience.ended?.(isRejection, result);
    for (const listener of audience.open) listener(isRejection, result);
  };
  Promise.resolve(promise).then(
    (value) => tell(false, value),
    (reason: unknown) => tell(true, reason),
  );
  return audience;
}

/** Waits for the promises of one stream. */
export class PromiseWatcher {
  readonly #pending = new Map<Listener, Audience>();
  #hasEnded = false;

  watch(promise: object, onSettled: Listener): void {
    const audience = audienceOf(promise);
    if (this.#hasEnded) return void (audience.ended = onSettled);
    const listener: Listener = (isRejection, result) => {
      this.#pending.delete(listener);
      onSettled(isRejection, result);
    };
    audience.open.add(listener);
    this.#pending.set(listener, audience);
  }

  end(): void {
    this.#hasEnded = true;
    for (const [listener, audience] of this.#pending) {
      audience.open.delete(listener);
      audience.ended = listener;
    }
    this.#pending.clear();
  }
}
