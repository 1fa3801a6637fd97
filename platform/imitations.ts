import { SYNC_BLOB_READER } from './blob-bytes.js';
import { hostTagOf, nativeNameOf } from './host-classes.js';
import { hasNodeMessaging } from './node-messaging.js';
import { copiesItself } from './self-copy.js';
import { ownWebInterfaceOf, webInterfaceOf } from './web-interfaces.js';

/**
 * Tells whether an object is of a web class that the runtime knows nothing of, so that its ports
 * and its `structuredClone` would take the fields for all that there is.
 */
export function isWebImitation(value: object): boolean {
  if (!webInterfaceOf(value) || hasNodeMessaging(value, 'clone')) return false;
  // The polyfills follow the standard too closely to be told by their shape, and so does jsdom.
  if (copiesItself(value) || SYNC_BLOB_READER in value) return true;
  let link = Object.getPrototypeOf(value) as object;
  while (link && !ownWebInterfaceOf(link)) link = Object.getPrototypeOf(link);
  // No link is left if the class has since ceased to be the global.
  return !link || !(hostTagOf(link) ?? nativeNameOf(link.constructor));
}
