export { installPolyfills, type PolyfillOptions } from './install.js';

// The parts, under the names that typeson-registry gives them.
export * from './createObjectURL.js';
export { AudioData } from './codecs/audio-data.js';
export { EncodedAudioChunk, EncodedVideoChunk } from './codecs/encoded-chunk.js';
export { VideoFrame } from './codecs/video-frame.js';
export {
  GPUPipelineError,
  QuotaExceededError,
  WebTransportError,
  type GPUPipelineErrorInit,
} from './errors.js';
export { getBlobBytesSync } from './files/blob-bytes.js';
export { buildFileList, FileList } from './files/file-list.js';
export { resolveObjectURL } from './files/object-url.js';
export { getSyncBytes, SyncBlob, SyncFile } from './files/sync-blob.js';
export { DOMMatrix, DOMMatrixReadOnly } from './geometry/matrix.js';
export { DOMPoint, DOMPointReadOnly } from './geometry/point.js';
export { DOMQuad } from './geometry/quad.js';
export { DOMRect, DOMRectReadOnly } from './geometry/rect.js';
export { buildCanvasPolyfills, createImageBitmap } from './images/canvas.js';
export { ImageData } from './images/image-data.js';
export { IDBKeyRange } from './key-range.js';
export { buildWebgpu } from './webgpu.js';
