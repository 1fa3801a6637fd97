// Writes values to a JSON Lines file, reads them back, and then reads a file that was cut short.
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm, stat, truncate } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { parseStream, stringifyStream } from 'typekeep';

function* events() {
  yield { id: 1n, at: new Date(0) };
  yield undefined;
  yield new Map([['note', new Blob(['hello'])]]);
}

async function show(path) {
  const values = ReadableStream.from(createReadStream(path)).pipeThrough(parseStream());
  for await (const value of values) console.log(value);
}

const folder = await mkdtemp(join(tmpdir(), 'typekeep-'));
const path = join(folder, 'events.jsonl');
try {
  const lines = ReadableStream.from(events()).pipeThrough(stringifyStream());
  await pipeline(lines, createWriteStream(path));
  await show(path);

  await truncate(path, (await stat(path)).size - 10);
  await show(path).catch((error) => console.log(`${error.name} in line ${error.line}`));
} finally {
  await rm(folder, { recursive: true });
}
