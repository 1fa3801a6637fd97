// Steps that browsers and Node both take, against the built bundle. Each gives JSON.
import { parse, parseAsync, stringify, stringifyAsync } from '../../../dist/index.js';
import { lackOf, picture, webValues } from '../../fixtures/web-values.js';
import { outcomeOf, runChecks } from '../../support/web/fixture-runs.js';
import { bytesOf, pixelsOf, webDifference } from '../../support/web/web-difference.js';

/** Keys and shader messages are not the same from one making to the next. */
const repeatable = webValues.filter(
  ({ asyncRevival, needs }) => !asyncRevival && !needs?.includes('GPUCompilationInfo'),
);

const trip = async (value) => parseAsync(await stringifyAsync(value));

async function failureOf(run) {
  const { error } = await outcomeOf(run);
  return error && { code: error.code, path: error.path, message: error.message };
}

/** Gives the document of each fixture that this runtime can make. */
export async function writeDocuments() {
  const documents = {};
  for (const fixture of repeatable.filter((each) => !lackOf(each))) {
    documents[fixture.name] = await stringifyAsync(await fixture.make());
  }
  return documents;
}

/** Compares another runtime's documents with the values as this one makes them. */
export function readDocuments(documents) {
  return runChecks(
    repeatable.filter(({ name }) => name in documents),
    { read: async ({ name }, value) => webDifference(await parseAsync(documents[name]), value) },
  );
}

export const failureToParse = (text) => failureOf(() => parse(text));

export async function signWithNewKey() {
  const algorithm = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
  const made = await crypto.subtle.generateKey(algorithm, true, ['sign', 'verify']);
  const { privateKey, publicKey } = await parseAsync(await stringifyAsync(made));
  const signature = await crypto.subtle.sign(algorithm, privateKey, Uint8Array.of(1));
  return stringifyAsync({ algorithm, publicKey, signature });
}

export async function verifySignature(text) {
  const { algorithm, publicKey, signature } = await parseAsync(text);
  const verify = (byte) =>
    crypto.subtle.verify(algorithm, publicKey, signature, Uint8Array.of(byte));
  return [await verify(1), await verify(2)];
}

/** Sends 50 MB of pseudo-random bytes through text, and counts those that came back. */
export async function sendLargeBlob(isSync) {
  const words = new Uint32Array(12.5 * 2 ** 20);
  for (let index = 0; index < words.length; index++) words[index] = Math.imul(index, 0x9e3779b1);
  const bytes = new Uint8Array(words.buffer);
  const blob = new Blob([bytes]);
  const copy = await bytesOf(parse(isSync ? stringify(blob) : await stringifyAsync(blob)));
  let same = 0;
  for (let index = 0; index < bytes.length; index++) if (copy[index] === bytes[index]) same++;
  return { size: copy.length, same };
}

export function useFileList(text) {
  const list = parse(text);
  const input = globalThis.document?.createElement('input');
  if (input) Object.assign(input, { type: 'file', files: list });
  return {
    isInstance: list instanceof FileList,
    iterated: [...list].map(({ name }) => name),
    indexed: [list[1].name, list.item(0).name, list.item(2)],
    inInput: input?.files.length ?? null,
  };
}

/** Has the browser's own decoder read the PNG file in our document. */
export async function decodeOurPng() {
  const image = picture(331, 173);
  const { dataURL } = JSON.parse(stringify({ bitmap: await createImageBitmap(image) })).bitmap;
  const bitmap = await createImageBitmap(await (await fetch(dataURL)).blob());
  return pixelsOf(bitmap).join() === image.data.join();
}

/** Has our decoder read a PNG file of the browser's. */
export async function decodeTheirPng(alpha) {
  const image = picture(331, 173);
  const canvas = Object.assign(document.createElement('canvas'), { width: 331, height: 173 });
  canvas.getContext('2d', { alpha }).putImageData(image, 0, 0);
  const payload = { width: 331, height: 173, dataURL: canvas.toDataURL() };
  const { bitmap } = parse(JSON.stringify({ bitmap: payload, $types: { bitmap: 'imagebitmap' } }));
  return pixelsOf(bitmap).join() === image.data.join();
}

export async function writeForeignBitmap(url) {
  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  const bitmap = await createImageBitmap(image);
  return failureOf(() => stringify({ bitmap }));
}

/** As in a browser from before OffscreenCanvas. */
export async function withoutOffscreenCanvas() {
  const bitmap = await createImageBitmap(picture(3, 2));
  const saved = OffscreenCanvas;
  globalThis.OffscreenCanvas = undefined;
  let failure, copy;
  try {
    const text = stringify({ bitmap });
    failure = await failureToParse(text);
    copy = (await parseAsync(text)).bitmap;
  } finally {
    globalThis.OffscreenCanvas = saved;
  }
  return { failure, difference: (await webDifference(copy, bitmap)) ?? null };
}

/** Sends a chunk from a real encoder, and the padded frame that a real decoder makes of it. */
export async function sendDecodedFrame() {
  const outputOf = (Codec, method, settings, input) =>
    new Promise((output, error) => {
      const codec = new Codec({ output, error });
      codec.configure({ codec: 'vp8', ...settings });
      codec[method](input);
      codec.flush();
    });
  const source = new VideoFrame(await createImageBitmap(picture(51, 35)), { timestamp: 0 });
  const chunk = await outputOf(VideoEncoder, 'encode', { width: 51, height: 35 }, source);
  const frame = await outputOf(VideoDecoder, 'decode', {}, await trip(chunk));
  return (await webDifference(await trip(frame), frame)) ?? null;
}

export async function readWithFileReader() {
  const blob = Object.assign(new Blob(['é']), { arrayBuffer: undefined });
  return parse(await stringifyAsync(blob)).text();
}

export const writeBlobAtOnce = () => failureOf(() => stringify({ doc: { scan: new Blob(['x']) } }));

export const failureToParseAsync = (text) => failureOf(() => parseAsync(text));

/** Gives the document of an HMAC key of 100 bits, with its signature of a byte. */
export async function writeOddKey() {
  const algorithm = { name: 'HMAC', hash: 'SHA-256', length: 100 };
  const key = await crypto.subtle.generateKey(algorithm, true, ['sign', 'verify']);
  return stringifyAsync({
    key,
    signature: await crypto.subtle.sign('HMAC', key, Uint8Array.of(1)),
  });
}

export async function useOddKey(text) {
  const { key, signature } = await trip(await parseAsync(text));
  return [
    key.algorithm.length,
    await crypto.subtle.verify('HMAC', key, signature, Uint8Array.of(1)),
  ];
}

/** Lists what differs in frames whose alpha was discarded, and in how they are painted. */
export async function sendFramesWithoutAlpha() {
  const bytes = Uint8Array.from({ length: 32 }, (_, index) => 10 + index * 7);
  const paint = (frame) => {
    const context = new OffscreenCanvas(4, 2).getContext('2d');
    context.drawImage(frame, 0, 0);
    return context.getImageData(0, 0, 4, 2).data.join();
  };
  const differences = [];
  for (const format of ['RGBA', 'BGRA', 'RGBX', 'I420A']) {
    for (const view of [{}, { visibleRect: { x: 2, y: 0, width: 2, height: 2 } }]) {
      const source = new VideoFrame(bytes, { format, codedWidth: 4, codedHeight: 2, timestamp: 0 });
      const frame = new VideoFrame(source, { alpha: 'discard', ...view });
      const copy = await trip(await trip(frame));
      const difference =
        (await webDifference(copy, frame)) ?? (paint(copy) !== paint(frame) && 'paint');
      if (difference) differences.push(`${format}: ${difference}`);
    }
  }
  return differences;
}

/** Large enough to be put on its canvas in several bands. */
export async function sendTallBitmap() {
  const bitmap = await createImageBitmap(picture(301, 2000));
  return (await webDifference(await trip(bitmap), bitmap)) ?? null;
}

export const timeOfFile = (text) => String(parse(text).lastModified);
