// Runs at both ends of a worker, in Node and in browsers.
import { postmessage, transferables, Typeson } from '../../../dist/esm/index.js';
import { Box, changedBy } from './fixtures.js';

const typeson = new Typeson().register([postmessage, { Box }]);

function send(port, value, moves) {
  const message = typeson.encapsulate(value);
  port.postMessage(message, moves ? transferables(message) : []);
}

/** Revives each message, and sends the value back. */
export function echo(port) {
  port.onmessage = ({ data }) => send(port, typeson.revive(data), true);
}

async function withWorker(run) {
  const script = new URL('echo-worker.js', import.meta.url);
  const threads = globalThis.Worker ? undefined : await import('node:worker_threads');
  const worker = threads ? new threads.Worker(script) : new Worker(script, { type: 'module' });
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(port2, [port2]);
  const trip = (value, moves) =>
    new Promise((resolve) => {
      port1.onmessage = resolve;
      send(port1, value, moves);
    }).then(({ data }) => typeson.revive(data));
  try {
    return await run(trip);
  } finally {
    port1.close();
    await worker.terminate();
  }
}

export const fixtures = (except) => withWorker((trip) => changedBy(trip, except));

export const errors = () =>
  withWorker(async (trip) => {
    const fields = {
      blob: new Blob(['hi']),
      retry() {},
      target: new EventTarget(),
      at: new URL('a:b'),
    };
    const sent = [new RangeError('m'), new DOMException('m', 'AbortError')];
    const copies = [...(await trip(new Set(sent.map((error) => Object.assign(error, fields)))))];
    const describe = async (copy, index) => ({
      kind: `${copy.constructor.name} ${copy.name}`,
      hasStack: copy.stack === sent[index].stack,
      keys: Object.keys(copy),
      blob: await copy.blob.text(),
    });
    return Promise.all(copies.map(describe));
  });

export const moves = () =>
  withWorker(async (trip) => {
    const bytes = Uint8Array.of(1, 2, 3);
    const stream = new Blob(['streamed']).stream();
    const { port1, port2 } = new MessageChannel();
    const copy = await trip(new Box({ bytes, tail: bytes.subarray(2), stream, port2 }), true);
    const heard = new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
    copy.v.port2.postMessage('ported');
    return {
      left: bytes.length,
      bytes: [...copy.v.bytes, ...copy.v.tail],
      shareOneBuffer: copy.v.bytes.buffer === copy.v.tail.buffer,
      texts: [await new Response(copy.v.stream).text(), await heard.finally(() => port1.close())],
    };
  });

export const images = () =>
  withWorker(async (trip) => {
    const data = new ImageData(Uint8ClampedArray.of(1, 2, 3, 255), 1);
    const bitmap = await createImageBitmap(data);
    const canvas = new OffscreenCanvas(3, 1);
    const copy = await trip({ data, moved: new Map([[bitmap, canvas]]) }, true);
    return {
      data: [copy.data.constructor.name, ...copy.data.data],
      widthsLeft: [data.data.length / 4, bitmap.width, canvas.width],
      widths: [...copy.moved].flat().map(({ width }) => width),
    };
  });
