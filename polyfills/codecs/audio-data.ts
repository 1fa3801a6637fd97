import { COPY } from '../../platform/self-copy.js';
import {
  defineInterface,
  domException,
  STATE,
  toByteView,
  toEnum,
  toInteger,
  type Bytes,
} from '../support/web-idl.js';
import { toTimestamp } from './time.js';

type SampleType = 'u8' | 's16' | 's32' | 'f32';
type SampleFormat = SampleType | `${SampleType}-planar`;

interface AudioDataInit {
  format: SampleFormat;
  sampleRate: number;
  numberOfFrames: number;
  numberOfChannels: number;
  timestamp: number;
  data: Bytes;
}

interface CopyOptions {
  planeIndex?: number;
  frameOffset?: number;
  frameCount?: number;
  format?: SampleFormat;
}

const toUnit = (sample: number, range: number): number => sample / (sample < 0 ? range : range - 1);

/** The size of each kind of sample, and how to read one as a number from -1 to 1. */
const SAMPLES: Record<SampleType, [size: number, read: (view: DataView, at: number) => number]> = {
  u8: [1, (view, at) => toUnit(view.getUint8(at) - 128, 2 ** 7)],
  s16: [2, (view, at) => toUnit(view.getInt16(at, true), 2 ** 15)],
  s32: [4, (view, at) => toUnit(view.getInt32(at, true), 2 ** 31)],
  f32: [4, (view, at) => view.getFloat32(at, true)],
};

function toFormat(value: unknown): SampleFormat {
  const formats = Object.keys(SAMPLES).flatMap((type) => [type, `${type}-planar`]);
  return toEnum(value, formats as SampleFormat[], 'format');
}

const typeOf = (format: SampleFormat): SampleType => format.split('-')[0] as SampleType;
const isPlanar = (format: SampleFormat): boolean => format.endsWith('planar');

function requireOpen(audio: AudioData): AudioDataInit & { data: Uint8Array } {
  if (audio.format === null) throw domException('InvalidStateError', 'The AudioData is closed.');
  return audio[STATE] as AudioDataInit & { data: Uint8Array };
}

/** Works out which samples a copy takes, and their size in bytes. */
function select(
  audio: AudioData,
  options: CopyOptions,
): Required<CopyOptions> & Record<'channels' | 'size', number> {
  const { format: own, numberOfFrames, numberOfChannels } = requireOpen(audio);
  const format = toFormat(options.format ?? own);
  const planeIndex = toInteger(options.planeIndex ?? 0, 'planeIndex');
  const frameOffset = toInteger(options.frameOffset ?? 0, 'frameOffset');
  const channels = isPlanar(format) ? 1 : numberOfChannels;
  if (planeIndex >= numberOfChannels / channels) throw new RangeError('There is no such plane.');
  if (typeOf(format) !== typeOf(own) && typeOf(format) !== 'f32') {
    throw domException('NotSupportedError', `The polyfill cannot convert ${own} to ${format}.`);
  }
  const rest = numberOfFrames - frameOffset;
  const frameCount = toInteger(options.frameCount ?? Math.max(rest, 0), 'frameCount');
  if (rest <= 0 || frameCount > rest) throw new RangeError('There are not that many frames.');
  const size = frameCount * channels * SAMPLES[typeOf(format)][0];
  return { format, planeIndex, frameOffset, frameCount, channels, size };
}

/** WebCodecs' `AudioData`. */
export class AudioData {
  declare readonly format: SampleFormat | null;
  declare readonly sampleRate: number;
  declare readonly numberOfFrames: number;
  declare readonly numberOfChannels: number;
  declare readonly timestamp: number;
  /** @internal */
  declare readonly [STATE]: Omit<AudioDataInit, 'format'> & { format: SampleFormat | null };

  constructor(init: AudioDataInit) {
    const format = toFormat(init.format);
    const sampleRate = Math.fround(init.sampleRate);
    const numberOfFrames = toInteger(init.numberOfFrames, 'numberOfFrames', 1);
    const numberOfChannels = toInteger(init.numberOfChannels, 'numberOfChannels', 1);
    if (!(sampleRate > 0 && sampleRate < Infinity))
      throw new TypeError('sampleRate must be positive.');
    const size = numberOfFrames * numberOfChannels * SAMPLES[typeOf(format)][0];
    const data = toByteView(init.data, 'data').slice(0, size);
    if (data.length < size) throw new TypeError(`The data must have ${size} bytes.`);
    const timestamp = toTimestamp(init.timestamp);
    this[STATE] = { format, sampleRate, numberOfFrames, numberOfChannels, timestamp, data };
  }

  /** In microseconds. */
  get duration(): number {
    return Math.trunc((this.numberOfFrames * 1e6) / this.sampleRate) || 0;
  }

  allocationSize(options: CopyOptions = {}): number {
    return select(this, options).size;
  }

  copyTo(destination: Bytes, options: CopyOptions = {}): void {
    const { format, planeIndex, frameOffset, frameCount, channels, size } = select(this, options);
    const { format: own, numberOfFrames, numberOfChannels, data } = requireOpen(this);
    const target = toByteView(destination, 'The destination');
    if (target.length < size) throw new RangeError('The destination is too small.');
    const [sampleSize, read] = SAMPLES[typeOf(own)];
    const [frameStep, channelStep] = isPlanar(own) ? [1, numberOfFrames] : [numberOfChannels, 1];
    const converts = typeOf(format) !== typeOf(own);
    const source = new DataView(data.buffer);
    const floats = new DataView(target.buffer, target.byteOffset);
    for (let index = 0; index < frameCount * channels; index++) {
      const frame = frameOffset + Math.floor(index / channels);
      const at = (frame * frameStep + (planeIndex + (index % channels)) * channelStep) * sampleSize;
      if (converts) floats.setFloat32(index * 4, read(source, at), true);
      else
        for (let byte = 0; byte < sampleSize; byte++)
          target[index * sampleSize + byte] = data[at + byte];
    }
  }

  clone(): AudioData {
    return new AudioData(requireOpen(this));
  }

  close(): void {
    const nothing = { sampleRate: 0, numberOfFrames: 0, numberOfChannels: 0 };
    Object.assign(this[STATE], nothing, { format: null, data: new Uint8Array() });
  }

  /** @internal */
  [COPY](): object | undefined {
    return this.format ? this.clone() : undefined;
  }
}
defineInterface(AudioData, 'AudioData', {
  readonly: ['format', 'sampleRate', 'numberOfFrames', 'numberOfChannels', 'timestamp'],
});
