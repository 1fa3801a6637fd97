import type { Spec, StateObject } from '../../core/spec.js';
import { isArrayBuffer } from '../../platform/brands.js';
import type { Fields } from '../../platform/objects.js';
import { check, checkUnshared, construct, fieldsOf, isCount } from '../../core/payload.js';
import { pick, requireClass, webType } from './web-type.js';

/** The payload of a WebCodecs object, with the fields that all of them have checked. */
export function mediaFieldsOf(
  payload: unknown,
  expected: string,
  state: StateObject,
): Fields & { data: ArrayBuffer; timestamp: number; duration?: number } {
  const fields = fieldsOf(payload, expected);
  const { data, timestamp, duration } = fields;
  check(isArrayBuffer(data) && Number.isInteger(timestamp), expected);
  check(duration == null || isCount(duration), expected);
  checkUnshared(data, state);
  // A constructor would take a `null` duration for 0.
  return { ...fields, data, timestamp: timestamp as number, duration: duration ?? undefined };
}

/** The spec of EncodedAudioChunk or EncodedVideoChunk. */
export function chunkSpec(name: string): Spec {
  const expected = `the time and bytes of an ${name}`;
  return webType<EncodedVideoChunk>(name, ['byteLength', 'copyTo'], {
    replace(chunk) {
      const data = new ArrayBuffer(chunk.byteLength);
      chunk.copyTo(data);
      return { ...pick(chunk, ['type', 'timestamp', 'duration']), data };
    },
    revive(payload, state) {
      const { type, timestamp, duration, data } = mediaFieldsOf(payload, expected, state);
      check(type === 'key' || type === 'delta', expected);
      const Chunk = requireClass<typeof EncodedVideoChunk>(name);
      return construct(expected, () => new Chunk({ type, timestamp, duration, data }));
    },
  });
}
