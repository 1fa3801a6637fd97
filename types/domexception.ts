import type { TypeSpecSet } from '../core/spec.js';
import { writeWholeError } from './errors/error-spec.js';
import { domExceptionSpec } from './errors/exception-specs.js';

/** Keeps DOMExceptions: their name, message, stack, cause and own fields. */
export const domexception: TypeSpecSet = { domexception: domExceptionSpec(writeWholeError) };

export default domexception;
