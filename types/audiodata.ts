import { valueError } from '../core/errors.js';
import type { StateObject, TypeSpecSet } from '../core/spec.js';
import type { Fields } from '../platform/objects.js';
import { mediaFieldsOf } from './web/media.js';
import { check, construct, isCount } from '../core/payload.js';
import { pick, requireClass, webType } from './web/web-type.js';

const KEYS = ['format', 'sampleRate', 'numberOfFrames', 'numberOfChannels', 'timestamp'];
const EXPECTED = 'the format and samples of an AudioData';
const FORMAT = /^(u8|s16|s32|f32)(-planar)?$/;

function write(audio: AudioData): Fields {
  const { format } = audio;
  if (!format) throw valueError('UNSUPPORTED_VALUE', 'The AudioData is closed.');
  const planeCount = format.endsWith('-planar') ? audio.numberOfChannels : 1;
  const planeSize = audio.allocationSize({ planeIndex: 0, format });
  const data = new ArrayBuffer(planeSize * planeCount);
  for (let planeIndex = 0; planeIndex < planeCount; planeIndex++) {
    audio.copyTo(new Uint8Array(data, planeIndex * planeSize, planeSize), { planeIndex, format });
  }
  return { ...pick(audio, KEYS), data };
}

function read(payload: Fields, state: StateObject): AudioData {
  const fields = mediaFieldsOf(payload, EXPECTED, state);
  const { format, sampleRate, numberOfFrames, numberOfChannels, data } = fields;
  check(typeof format === 'string' && FORMAT.test(format), EXPECTED);
  check(typeof sampleRate === 'number' && sampleRate > 0, EXPECTED);
  check(isCount(numberOfFrames) && isCount(numberOfChannels), EXPECTED);
  const sampleSize = parseInt(format.slice(1)) / 8;
  check(data.byteLength === numberOfFrames * numberOfChannels * sampleSize, EXPECTED);
  const Audio = requireClass<typeof AudioData>('AudioData');
  return construct(EXPECTED, () => new Audio({ ...pick(fields, KEYS), data } as AudioDataInit));
}

/** Keeps AudioData in its own sample format. Its samples need the `arraybuffer` type. */
export const audiodata: TypeSpecSet = {
  audiodata: webType<AudioData>('AudioData', ['format', 'copyTo'], {
    replace: write,
    revive: read,
  }),
};

export default audiodata;
