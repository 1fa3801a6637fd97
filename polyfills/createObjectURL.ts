// typeson-registry's entry of this name.

export {
  createObjectURL,
  revokeObjectURL,
  xmlHttpRequestOverrideMimeType,
  type XMLHttpRequestMimeOverrider,
} from './files/object-url.js';
