export { Replicator, type ReplicatorTransform } from './replicator/replicator.js';
export { withSerializer, type Serializer, type TypedSerializer } from './serializer.js';
export { parseStream, stringifyStream } from './streams/json-lines.js';
export { transferables } from './post-message/transferables.js';
export { fromStream } from './value-streams/from-stream.js';
export type { StreamOptions } from './value-streams/options.js';
export { toStream } from './value-streams/to-stream.js';
