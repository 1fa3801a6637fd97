// Errors for `postMessage`: whole, but for the parts that it would refuse.
import type { StateObject, TypeSpecSet } from '../../core/spec.js';
import { optionsOf } from '../../core/state.js';
import type { Fields } from '../../platform/objects.js';
import { writeError } from '../../types/errors/error-payload.js';
import { errorSpec, errorSubclassSpecs, type ErrorWriter } from '../../types/errors/error-spec.js';
import {
  domExceptionSpec,
  gpuPipelineErrorSpec,
  quotaExceededErrorSpec,
  webTransportErrorSpec,
} from '../../types/errors/exception-specs.js';
import { errorWatch } from '../../types/errors/pruning.js';
import { readable } from '../../types/errors/readable.js';
import { clonedValues } from './layer.js';
import { isPostable } from './postable.js';

function postableFields(fields: unknown): Fields {
  return Object.fromEntries(
    Object.entries(fields as Fields).filter(([, value]) => isPostable(value)),
  );
}

/** typeson's engine takes no layer, so there a field is left out whole. */
function writePostableFields(error: Error, state: StateObject): Fields {
  const { fields, hidden, ...standard } = writeError(readable(error), true, state);
  const payload = postableFields(standard);
  if (hidden) payload.hidden = postableFields(hidden);
  if (fields) {
    const kept = (payload.fields = postableFields(fields));
    // A standard key that is enumerable is listed here as well.
    for (const key in standard) if (!(key in payload)) delete kept[key];
  }
  if (!('name' in payload)) payload.message ??= '';
  return payload;
}

const write: ErrorWriter = /* @__PURE__ */ Object.assign(
  (error: Error, state: StateObject) =>
    optionsOf(state) ? writeError(error, true, state) : writePostableFields(error, state),
  { layers: [clonedValues, errorWatch] },
);

export const postedErrors: TypeSpecSet = {
  error: errorSpec(write),
  ...errorSubclassSpecs(write),
  // Browsers clone these without their stack and fields, and Node 20 makes `{}` of them.
  domexception: domExceptionSpec(write),
  quotaexceedederror: quotaExceededErrorSpec(write),
  webtransporterror: webTransportErrorSpec(write),
  gpupipelineerror: gpuPipelineErrorSpec(write),
};
