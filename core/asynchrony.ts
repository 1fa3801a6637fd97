/** Whether a call may await the functions of types, and which it prefers. Each level includes those before it. */
export type Asynchrony = 0 | 1 | 2 | 3;

/** A spec that returns a promise makes the call fail. */
export const NEVER_WAITS = 0;
/** The call waits for a promise that a `replace` or `revive` returns. */
export const WAITS = 1;
/** It also uses the `Async` function of a type that has no other. */
export const ALLOWS_ASYNC = 2;
/** It uses each `Async` function. */
export const PREFERS_ASYNC = 3;

/** Work that is under way. `result` may be called once `done` has resolved, or at once without. */
export interface Job<Result = unknown> {
  readonly done?: Promise<unknown> | undefined;
  result(): Result;
}

/** Tells whether a call uses a type's `Async` function, given the type's synchronous one. */
export function usesAsyncForm(asynchrony: Asynchrony, syncForm: unknown): boolean {
  return asynchrony >= (syncForm ? PREFERS_ASYNC : ALLOWS_ASYNC);
}

/** Marks a promise as handled, because the call may fail before it gets to wait for it. */
export function handled<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => {});
  return promise;
}
