// Runs in Node and in browsers, against the server of http.test.js.
import { fromStream, parseStream, toResponse } from '../../../dist/esm/index.js';

const open = async (url, init) => fromStream(await fetch(url, init));

/** The server settles the promise only when it is asked to, after the first part was seen. */
export async function firstPartFirst(origin) {
  const { at, slow, file, rows } = await open(`${origin}/page`);
  const before = await Promise.race([
    slow,
    new Promise((resolve) => setTimeout(resolve, 0, 'pending')),
  ]);
  await fetch(`${origin}/settle`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const reader = rows.getReader();
  return {
    at: at.getTime(),
    before,
    after: `${(await slow).get('total')}`,
    file: [file.name, bytes.length, bytes.every((byte, index) => byte === index % 251)],
    rows: [(await reader.read()).value.getTime(), await reader.read().catch(({ name }) => name)],
  };
}

export async function abort(origin) {
  const controller = new AbortController();
  const { rows, never } = await open(`${origin}/endless`, { signal: controller.signal });
  try {
    for await (const row of rows) if (row === 100) controller.abort();
  } catch ({ name }) {
    return [name, await never.catch((error) => error.name)];
  }
}

export async function leave(origin) {
  for await (const row of await open(`${origin}/rows`)) if (row === 100) return row;
}

/** Aborts a pipe after the first of many lines in one chunk, and tells what the source heard. */
export async function abortInChunk() {
  const controller = new AbortController();
  return new Promise((resolve) => {
    const start = (source) => source.enqueue('1\n'.repeat(3000));
    new ReadableStream({ start, cancel: resolve })
      .pipeThrough(parseStream(), { signal: controller.signal })
      .getReader()
      .read()
      .then(() => controller.abort('enough'));
  });
}

export async function responses() {
  const [later] = await fromStream(toResponse([Promise.resolve('é')]));
  const error = await fromStream(new Response('<p>', { status: 502 })).catch((thrown) => thrown);
  return [await later, error.status];
}

/** Reads lines in a stream that was transferred, as to a worker. */
export async function transferred() {
  const stream = parseStream();
  const moved = structuredClone(stream, { transfer: [stream] });
  const reader = new Response('1\r{"$":5,"$types":{"$":{"":"date"}}}\r?\r').body
    .pipeThrough(moved)
    .getReader();
  const [first, second] = [await reader.read(), await reader.read()];
  return [
    first.value,
    second.value.getTime(),
    await reader.read().catch(({ message }) => message.slice(0, 7)),
  ];
}
