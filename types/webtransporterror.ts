import type { TypeSpecSet } from '../core/spec.js';
import { writeWholeError } from './errors/error-spec.js';
import { webTransportErrorSpec } from './errors/exception-specs.js';

/** Keeps WebTransportErrors, with `source` and `streamErrorCode`. */
export const webtransporterror: TypeSpecSet = {
  webtransporterror: webTransportErrorSpec(writeWholeError),
};

export default webtransporterror;
