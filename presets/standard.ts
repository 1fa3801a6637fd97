import type { Preset } from '../core/spec.js';
import { nodeBuffers } from '../types/binary/node-buffers.js';
import { domexception } from '../types/domexception.js';
import { formData } from '../types/form-data.js';
import { gpupipelineerror } from '../types/gpupipelineerror.js';
import { headers } from '../types/headers.js';
import { idbkeyrange } from '../types/idbkeyrange.js';
import { quotaexceedederror } from '../types/quotaexceedederror.js';
import { refuseOtherExceptions, refuseUnsupported } from '../types/refusals/refusals.js';
import { webData } from '../types/web/web-data.js';
import { temporal } from '../types/temporal.js';
import { urlSearchParams } from '../types/url-search-params.js';
import { url } from '../types/url.js';
import { instances } from '../types/language/instances.js';
import { webtransporterror } from '../types/webtransporterror.js';
import { builtin } from './builtin.js';

/**
 * Keeps `builtin`, the web types, the URL family and Temporal. An instance of an unregistered class
 * is written as its `toJSON` gives it, or else as a plain object.
 * Functions, symbols and other host objects are refused with their path.
 */
export const standard: Preset = [
  refuseUnsupported,
  instances,
  builtin,
  nodeBuffers,
  temporal,
  refuseOtherExceptions,
  domexception,
  quotaexceedederror,
  webtransporterror,
  gpupipelineerror,
  webData,
  idbkeyrange,
  url,
  urlSearchParams,
  headers,
  formData,
];

export default standard;
