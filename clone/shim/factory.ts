import type { NativeClone } from './native.js';
import { Realm } from './realm.js';
import { ShimWalk } from './walk.js';
import { readTransferList } from './transfer.js';

/** One call of the shim. It takes the count of arguments because a missing value is an error. */
export function runShim(
  argumentCount: number,
  value: unknown,
  options: unknown,
  native: NativeClone | undefined,
  global: object,
): unknown {
  const realm = new Realm(global, native);
  if (argumentCount === 0) throw realm.create<Error>('TypeError', 'structuredClone needs a value.');
  return new ShimWalk(realm, readTransferList(options, realm)).run(value);
}

/**
 * Makes a `structuredClone` to install on a global object or a jsdom window.
 *
 * @param native The platform's function, for host objects and transfers, if there is one.
 * @param global Whose constructors the copies and the errors have.
 */
export function createStructuredClone(
  native: NativeClone | undefined,
  global: object,
): (value: unknown, options?: unknown) => unknown {
  // The default gives the function the `length` of the native one.
  return function structuredClone(value, options = undefined) {
    return runShim(arguments.length, value, options, native, global);
  };
}
