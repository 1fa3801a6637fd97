import type { Codec as BareCodec } from '../../core/codec.js';
import type { EngineOptions } from '../../core/options.js';
import type { TypeOptions } from './options.js';

/** The options of a codec. A `Typeson` takes these too. */
export type CodecOptions = EngineOptions &
  TypeOptions & {
    /** The longest line of a stream. Default: 256 MiB. */
    maxLineLength?: number | undefined;
  };

/** Writes and reads documents with a fixed set of types. Its functions need no `this`. */
export type Codec = BareCodec<CodecOptions>;
