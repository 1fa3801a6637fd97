// Writes a JSON Lines file and reads it back, and fails if that takes 200 MB of resident memory.
// Usage: node bench/streams.js [megabytes, 1000 by default]
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { parseStream, stringifyStream } from '../dist/esm/index.js';

const SIZE = Number(process.argv[2] ?? 1000) * 1e6;
const MOST_MEMORY = 200e6;

function record(id) {
  return {
    id: BigInt(id),
    at: new Date(1.7e12 + id),
    tags: new Set(['new', 'open']),
    digest: new Uint8Array(256).fill(id),
    items: Array.from({ length: 10 }, (_, index) => ({
      sku: `sku-${id}-${index}`,
      price: index / 4,
    })),
    note: `Order ${id}, délivré. `.repeat(50),
  };
}

async function write(path) {
  const file = createWriteStream(path);
  let count = 0;
  function* records() {
    while (file.bytesWritten < SIZE) yield record(count++);
  }
  await pipeline(ReadableStream.from(records()).pipeThrough(stringifyStream()), file);
  return count;
}

async function read(path) {
  const values = ReadableStream.from(createReadStream(path)).pipeThrough(parseStream());
  let count = 0;
  for await (const { id, at, digest } of values) {
    const isRight =
      id === BigInt(count) && at.getTime() === 1.7e12 + count && digest[255] === count % 256;
    if (!isRight) throw new Error(`Record ${count} came back changed.`);
    count++;
  }
  return count;
}

const peakMemory = () => process.resourceUsage().maxRSS * 1024;
const megabytes = (bytes) => (bytes / 1e6).toFixed(0);

const folder = await mkdtemp(join(tmpdir(), 'typekeep-'));
const path = join(folder, 'records.jsonl');
try {
  console.log(`Node ${process.versions.node}, both steps in one process\n`);
  console.log('| Step | File | Lines | Time | Speed | Peak resident memory so far |');
  console.log('| --- | ---: | ---: | ---: | ---: | ---: |');
  const counts = [];
  for (const step of [write, read]) {
    const start = performance.now();
    const count = await step(path);
    const seconds = (performance.now() - start) / 1000;
    const { size } = await stat(path);
    const cells = [
      step.name,
      `${megabytes(size)} MB`,
      count.toLocaleString('en'),
      `${seconds.toFixed(1)} s`,
      `${megabytes(size / seconds)} MB/s`,
      `${megabytes(peakMemory())} MB`,
    ];
    console.log(`| ${cells.join(' | ')} |`);
    counts.push(count);
  }
  if (counts[0] !== counts[1]) throw new Error('Records are missing.');
  if (peakMemory() >= MOST_MEMORY) throw new Error(`It took ${megabytes(MOST_MEMORY)} MB or more.`);
} finally {
  await rm(folder, { recursive: true });
}
