// Runs in browsers, whose streams and decoders are not Node's.
import { parseStream, stringifyStream } from '../../../dist/esm/index.js';
import { changedBy } from './fixtures.js';

function streamOf(chunks) {
  return new ReadableStream({
    pull: (controller) =>
      chunks.length > 0 ? controller.enqueue(chunks.shift()) : controller.close(),
  });
}

export const fixtures = (except) =>
  changedBy(async (value) => {
    const reader = streamOf([value])
      .pipeThrough(stringifyStream())
      .pipeThrough(new TextEncoderStream())
      .pipeThrough(parseStream())
      .getReader();
    return (await reader.read()).value;
  }, except);

export async function damaged(bytes) {
  const items = [];
  const sink = new WritableStream({
    write: (item) => new Promise((resolve) => setTimeout(resolve, 1, items.push(item))),
  });
  const body = new Response(Uint8Array.from(bytes)).body;
  const { name, code, line } = await body
    .pipeThrough(parseStream())
    .pipeTo(sink)
    .catch((error) => error);
  return { items, problem: code ?? name, line };
}

export function cancelled() {
  return new Promise((cancel) => {
    const source = new ReadableStream({
      pull: (controller) => controller.enqueue('1\n2\n'),
      cancel,
    });
    const reader = source.pipeThrough(parseStream()).getReader();
    reader.read().then(() => reader.cancel('enough'));
  });
}
