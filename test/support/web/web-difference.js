// Compares graphs that hold web objects. It runs in every runtime.
import { difference } from '../difference.js';

const tagOf = (value) => Object.prototype.toString.call(value).slice(8, -1);
const pick = (value, keys) => Object.fromEntries(keys.split(' ').map((key) => [key, value[key]]));
const spell = (bytes) => Array.prototype.join.call(bytes);

export async function bytesOf(blob) {
  return new Uint8Array(await blob.arrayBuffer());
}

export function pixelsOf(bitmap) {
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  return context.getImageData(0, 0, bitmap.width, bitmap.height).data;
}

async function copied(source, size, options) {
  const bytes = new Uint8Array(size);
  await source.copyTo(bytes.buffer, options);
  return spell(bytes);
}

function planesOf(audio) {
  const { format, numberOfChannels } = audio;
  const planes = Array.from({ length: format.endsWith('planar') ? numberOfChannels : 1 });
  return Promise.all(
    planes.map((_, planeIndex) =>
      copied(audio, audio.allocationSize({ planeIndex, format }), { planeIndex, format }),
    ),
  );
}

const blob = async (value) => ({ type: value.type, bytes: spell(await bytesOf(value)) });
const exception = (value) => pick(value, 'name message code');
const point = (value) => pick(value, 'x y z w');
const rect = (value) => pick(value, 'x y width height');
const matrix = (value) => [value.is2D, ...value.toFloat64Array()];
const chunk = async (value) => ({
  ...pick(value, 'type timestamp duration'),
  bytes: await copied(value, value.byteLength),
});

/** All that can be seen of each web interface. */
const CONTENTS = {
  Blob: blob,
  File: async (value) => ({ ...(await blob(value)), ...pick(value, 'name lastModified') }),
  FileList: (value) => Array.from({ length: value.length }, (_, index) => value.item(index)),
  ImageData: (value) => ({
    ...pick(value, 'width height colorSpace pixelFormat'),
    data: [tagOf(value.data), ...value.data],
  }),
  ImageBitmap: (value) => ({ ...pick(value, 'width height'), pixels: spell(pixelsOf(value)) }),
  CryptoKey: async (value) => ({
    ...pick(value, 'type extractable'),
    usages: [...value.usages].sort(),
    details: JSON.stringify([value.algorithm, await crypto.subtle.exportKey('jwk', value)], sorted),
  }),
  DOMException: exception,
  QuotaExceededError: (value) => [exception(value), value.quota, value.requested],
  WebTransportError: (value) => [exception(value), value.source, value.streamErrorCode],
  GPUPipelineError: (value) => [exception(value), value.reason],
  GPUCompilationInfo: (value) => [...value.messages],
  GPUCompilationMessage: (value) => pick(value, 'message type lineNum linePos offset length'),
  DOMPoint: point,
  DOMPointReadOnly: point,
  DOMRect: rect,
  DOMRectReadOnly: rect,
  DOMQuad: (value) => pick(value, 'p1 p2 p3 p4'),
  DOMMatrix: matrix,
  DOMMatrixReadOnly: matrix,
  AudioData: async (value) => ({
    ...pick(value, 'format sampleRate numberOfFrames numberOfChannels timestamp duration'),
    planes: await planesOf(value),
  }),
  EncodedAudioChunk: chunk,
  EncodedVideoChunk: chunk,
  VideoFrame: async (value) => ({
    ...pick(value, 'format codedWidth codedHeight displayWidth displayHeight'),
    ...pick(value, 'timestamp duration rotation flip'),
    visibleRect: rect(value.visibleRect),
    colorSpace: pick(value.colorSpace, 'primaries transfer matrix fullRange'),
    pixels: await copied(value, value.allocationSize()),
  }),
  IDBKeyRange: (value) =>
    JSON.stringify(pick(value, 'lower upper lowerOpen upperOpen'), function (key) {
      const part = this[key];
      if (tagOf(part) === 'ArrayBuffer') return `bytes ${new Uint8Array(part)}`;
      return ['Date', 'Number'].includes(tagOf(part)) ? `${tagOf(part)} ${+part}` : part;
    }),
  URL: (value) => value.href,
  URLSearchParams: (value) => [...value],
  Headers: (value) => [...value],
  FormData: (value) => [...value],
};

function sorted(key, value) {
  if (key === 'key_ops') return [...value].sort();
  return tagOf(value) === 'Object' ? Object.entries(value).sort() : value;
}

/** Copies a graph with each web object's contents in its place, and keeps what is shared. */
async function expose(value, copies) {
  if (copies.has(value)) return copies.get(value);
  // Bun's Files have the tag of a Blob.
  const tag = tagOf(value) === 'Blob' && value instanceof File ? 'File' : tagOf(value);
  const start = (copy) => (copies.set(value, copy), copy);
  if (CONTENTS[tag]) {
    const copy = start({ tag, isInstance: !globalThis[tag] || value instanceof globalThis[tag] });
    copy.contents = await expose(await CONTENTS[tag](value), copies);
    return copy;
  }
  if (tag === 'Map') {
    const copy = start(new Map());
    for (const [key, member] of value) {
      copy.set(await expose(key, copies), await expose(member, copies));
    }
    return copy;
  }
  if (tag !== 'Array' && tag !== 'Object') return value;
  const copy = start(tag === 'Array' ? [] : {});
  for (const key of Object.keys(value)) copy[key] = await expose(value[key], copies);
  return copy;
}

/** Describes the first difference between two graphs, briefly, or gives `undefined`. */
export async function webDifference(actual, expected) {
  const exposed = [await expose(actual, new Map()), await expose(expected, new Map())];
  return difference(...exposed)?.slice(0, 200);
}
