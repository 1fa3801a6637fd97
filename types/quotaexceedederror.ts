import type { TypeSpecSet } from '../core/spec.js';
import { writeWholeError } from './support/error-spec.js';
import { quotaExceededErrorSpec } from './support/exception-specs.js';

/** Keeps QuotaExceededErrors, with `quota` and `requested`. */
export const quotaexceedederror: TypeSpecSet = {
  quotaexceedederror: quotaExceededErrorSpec(writeWholeError),
};

export default quotaexceedederror;
