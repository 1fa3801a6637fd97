import { COPY } from '../../platform/self-copy.js';
import { defineInterface, STATE, toByteView, toEnum, type Bytes } from '../support/web-idl.js';
import { toDuration, toTimestamp } from './time.js';

interface ChunkInit {
  type: 'key' | 'delta';
  timestamp: number;
  duration?: number | null;
  data: Bytes;
}

/** The audio and the video chunk differ only in name. */
class EncodedChunk {
  declare readonly type: 'key' | 'delta';
  declare readonly timestamp: number;
  declare readonly duration: number | null;
  declare readonly byteLength: number;
  /** @internal */
  declare readonly [STATE]: ChunkInit & { data: Uint8Array; byteLength: number };

  constructor(init: ChunkInit) {
    const data = toByteView(init.data, 'data').slice();
    this[STATE] = {
      type: toEnum(init.type, ['key', 'delta'], 'type'),
      timestamp: toTimestamp(init.timestamp),
      duration: toDuration(init.duration),
      byteLength: data.length,
      data,
    };
  }

  copyTo(destination: Bytes): void {
    const target = toByteView(destination, 'The destination');
    if (target.length < this.byteLength) throw new TypeError('The destination is too small.');
    target.set(this[STATE].data);
  }
}

const ATTRIBUTES = ['type', 'timestamp', 'duration', 'byteLength'];

/** WebCodecs' `EncodedAudioChunk`. */
export class EncodedAudioChunk extends EncodedChunk {
  /** @internal */
  [COPY](): object {
    return new EncodedAudioChunk(this[STATE]);
  }
}
defineInterface(EncodedAudioChunk, 'EncodedAudioChunk', { readonly: ATTRIBUTES });

/** WebCodecs' `EncodedVideoChunk`. */
export class EncodedVideoChunk extends EncodedChunk {
  /** @internal */
  [COPY](): object {
    return new EncodedVideoChunk(this[STATE]);
  }
}
defineInterface(EncodedVideoChunk, 'EncodedVideoChunk', { readonly: ATTRIBUTES });
