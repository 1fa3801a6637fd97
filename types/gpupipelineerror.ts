import type { TypeSpecSet } from '../core/spec.js';
import { writeWholeError } from './errors/error-spec.js';
import { gpuPipelineErrorSpec } from './errors/exception-specs.js';

/** Keeps GPUPipelineErrors, with their `reason`. */
export const gpupipelineerror: TypeSpecSet = {
  gpupipelineerror: gpuPipelineErrorSpec(writeWholeError),
};

export default gpupipelineerror;
