import type { TypeSpecSet } from '../core/spec.js';
import { errorSubclassSpecs, writeWholeError } from './errors/error-spec.js';

/** Keeps `TypeError`, `AggregateError` and the other built-in subclasses, each under its name. */
export const errors: TypeSpecSet = errorSubclassSpecs(writeWholeError);

export default errors;
