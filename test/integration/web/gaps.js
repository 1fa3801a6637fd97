/** Fixtures that need these are left out in Firefox. Any other gap fails a test. */
export const FIREFOX_MAY_LACK = [
  'GPUCompilationInfo',
  'GPUPipelineError',
  'QuotaExceededError',
  'colour spaces',
  'float16 pixels',
  'rotated frames',
];
