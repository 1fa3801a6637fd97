export { fromStream } from './deferred/from-stream.js';
export type { StreamOptions } from './deferred/options.js';
export { toResponse, type ResponseOptions } from './deferred/to-response.js';
export { toStream } from './deferred/to-stream.js';
export { parseStream, stringifyStream } from './json-lines/json-lines.js';
