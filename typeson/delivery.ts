// The options `sync` and `throwOnBadSyncType`: whether a call gives its result, or a promise of it.
import {
  ALLOWS_ASYNC,
  NEVER_WAITS,
  PREFERS_ASYNC,
  WAITS,
  type Asynchrony,
  type Job,
} from '../core/asynchrony.js';
import { TypesonError } from '../core/errors.js';
import { defineOwn, isObject, toStringTag, type Fields } from '../platform/objects.js';
import { copyOf, type TypesonOptions } from './options.js';

/** What `asSync` gives for a call without options. */
export const SYNC: TypesonOptions = { sync: true, throwOnBadSyncType: true };

/** The options of a method whose name ends in `Sync`. */
export function asSync(options: TypesonOptions | undefined): TypesonOptions {
  if (!options) return SYNC;
  return { ...copyOf(options), sync: true, throwOnBadSyncType: options.throwOnBadSyncType ?? true };
}

/** The options of a method whose name ends in `Async`. */
export function asAsync(options: TypesonOptions | undefined): TypesonOptions {
  return { ...copyOf(options), sync: false };
}

export function asynchronyOf({ sync, throwOnBadSyncType }: TypesonOptions): Asynchrony {
  if (sync === false) return PREFERS_ASYNC;
  if (throwOnBadSyncType === false) return ALLOWS_ASYNC;
  return throwOnBadSyncType === true ? NEVER_WAITS : WAITS;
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
