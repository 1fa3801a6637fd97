import type { TypeSpecSet } from '../core/spec.js';
import { writeWholeError } from './errors/error-spec.js';
import { quotaExceededErrorSpec } from './errors/exception-specs.js';

/** Keeps QuotaExceededErrors, with `quota` and `requested`. */
export const quotaexceedederror: TypeSpecSet = {
  quotaexceedederror: quotaExceededErrorSpec(writeWholeError),
};

export default quotaexceedederror;
