import type { TypeSpecSet } from '../core/spec.js';
import { errorSpec, writeWholeError } from './errors/error-spec.js';

/** Keeps errors: their built-in class, name, message, stack, cause, `errors` and own fields. */
export const error: TypeSpecSet = { error: errorSpec(writeWholeError) };

export default error;
