import type { Preset } from '../core/spec.js';
import { base64BlobWriters } from '../types/web/base64-blob-writers.js';

/**
 * Writes Blobs and Files as base64, which is shorter for binary data and fits PostgreSQL's `jsonb`.
 * Register it after another preset. `standard` and the cloning presets read it; typeson does not.
 */
export const base64Blobs: Preset = [base64BlobWriters];

export default base64Blobs;
