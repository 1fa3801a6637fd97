import { defineOwn, isObject, toStringTag, type Fields } from '../platform/objects.js';
import { TypesonError } from './errors.js';
import { markerOf } from '../compat/markers.js';
import type { TypesonOptions } from './options.js';
import type { TypesonPromise } from '../compat/typeson-promise.js';

/** Work that is under way. `result` may be called once `done` has resolved, or at once without. */
export interface Job {
  readonly done: Promise<unknown> | undefined;
  result(): unknown;
}

/**
 * The promise to wait for in what a hook returned, if any. Only an `Async` hook may return a
 * native one, and another object with a `then` is always data.
 */
export function promiseIn(result: unknown, fromAsyncHook: boolean): Promise<unknown> | undefined {
  if (markerOf(result) === 'TypesonPromise') return (result as TypesonPromise<unknown>).p;
  if (fromAsyncHook && toStringTag(result) === 'Promise') return result as Promise<unknown>;
  return undefined;
}

/** Marks a promise as handled, because the call may fail before it gets to wait for it. */
export function handled<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => {});
  return promise;
}

/** Tells whether a call uses the `Async` hook of a type that has the given hooks. */
export function usesAsyncHook(options: TypesonOptions, hasSyncHook: boolean): boolean {
  return options.sync === false || (!hasSyncHook && options.throwOnBadSyncType === false);
}

/** Tells whether a call must fail when a hook returns a promise. */
export function refusesPromises(options: TypesonOptions): boolean {
  return options.sync !== false && options.throwOnBadSyncType === true;
}

/** Resolving a promise calls the value's `then`, so that is hidden for the moment it is read. */
function fulfil(resolve: (value: unknown) => void, value: unknown): void {
  const isData = isObject(value) && toStringTag(value) !== 'Promise';
  if (!isData || typeof (value as Fields).then !== 'function') return resolve(value);
  const own = Object.getOwnPropertyDescriptor(value, 'then');
  if (own ? !own.configurable : !Object.isExtensible(value)) {
    throw new TypesonError('UNSUPPORTED_VALUE', 'A promise cannot hold a frozen thenable.', {
      path: '',
    });
  }
  defineOwn(value, 'then', undefined);
  resolve(value);
  if (own) Object.defineProperty(value, 'then', own);
  else delete (value as Fields).then;
}

/** Starts a job and gives its result, or a promise of it, as the options ask. */
export function deliver(options: TypesonOptions, start: () => Job): unknown {
  const wantsPromise = options.sync === false;
  let job: Job;
  try {
    job = start();
  } catch (error) {
    if (wantsPromise) return Promise.reject(error);
    throw error;
  }
  if (!job.done) {
    if (!wantsPromise) return job.result();
    if (options.throwOnBadSyncType) {
      throw new TypesonError(
        'SYNC_RESULT',
        'Async method requested but sync result obtained. Leave out throwOnBadSyncType.',
      );
    }
  }
  return new Promise((resolve, reject) => {
    const finish = (): void => fulfil(resolve, job.result());
    if (job.done) job.done.then(finish).catch(reject);
    else finish();
  });
}
