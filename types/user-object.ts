import type { TypeSpecSet } from '../core/spec.js';
import { userObjectSpec } from './classes/user-object-spec.js';

/**
 * Turns instances of unregistered classes into plain objects. Register it first, as the last resort.
 * Like the platform's cloning it ignores `toJSON`, unless `onUnregistered` is set to `'json'`.
 */
export const userObject: TypeSpecSet = { userObject: userObjectSpec('fields') };

export default userObject;
