// Fails a request whose row cannot be revived. Throwing from `result` instead would leave the
// promises of every wrapper pending.
import type { Fields } from '../platform/objects.js';
import { convertAttribute, listenFirst } from './intercept.js';

/** Does what the platform does for a request that fails, in the place of its `success` event. */
function fail(request: IDBRequest, store: IDBObjectStore, success: Event, error: unknown): void {
  success.stopImmediatePropagation();
  const RequestEvent = success.constructor as typeof Event;
  const event = new RequestEvent('error', { bubbles: true, cancelable: true });
  // fake-indexeddb bubbles an event along a list that the event brings.
  Object.assign(event, { eventPath: (success as unknown as Fields).eventPath });
  if (!request.dispatchEvent(event)) return;
  try {
    store.transaction.abort();
    convertAttribute(store.transaction, 'error', () => error);
  } catch {
    // A listener has aborted the transaction already, or the caller has committed it.
  }
}

/** Makes a request on a store, or on one of its indexes, fail if `check` throws. */
export function failUnless(request: IDBRequest, store: IDBObjectStore, check: () => unknown): void {
  let failure: unknown;
  let hasFailedBefore = false;
  listenFirst(request, 'success', (event) => {
    try {
      // A cursor's request succeeds once for each row.
      failure = undefined;
      check();
    } catch (error) {
      failure = error;
      if (!hasFailedBefore) convertAttribute(request, 'error', (native) => failure ?? native);
      hasFailedBefore = true;
      fail(request, store, event, error);
    }
  });
}
