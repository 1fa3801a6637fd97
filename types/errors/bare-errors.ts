import type { TypeSpecSet } from '../../core/spec.js';
import { errorSpec, errorSubclassSpecs, writeBareError } from './error-spec.js';
import {
  domExceptionSpec,
  gpuPipelineErrorSpec,
  quotaExceededErrorSpec,
  webTransportErrorSpec,
} from './exception-specs.js';

/** The error types, leaving out an error's extra fields as the structured clone algorithm does. */
export const bareErrors: TypeSpecSet = {
  error: errorSpec(writeBareError),
  ...errorSubclassSpecs(writeBareError),
  domexception: domExceptionSpec(writeBareError),
  quotaexceedederror: quotaExceededErrorSpec(writeBareError),
  webtransporterror: webTransportErrorSpec(writeBareError),
  gpupipelineerror: gpuPipelineErrorSpec(writeBareError),
};
