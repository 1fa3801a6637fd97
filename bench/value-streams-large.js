// Checks toStream and fromStream on large values, each in a process of its own for its peak memory.
// Usage: node bench/value-streams-large.js [scale, 1 by default]
import { execFileSync } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { createReadStream, createWriteStream, openAsBlob } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { fromStream, toStream } from '../dist/esm/index.js';

const [scale = '1', checkName, folder] = process.argv.slice(2);
const MOST_MEMORY = 200e6;

const peakMemory = () => process.resourceUsage().maxRSS * 1024;
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(0)} MB`;

function insist(condition, failure) {
  if (!condition) throw new Error(failure);
}

/** Writes a file in which no two blocks are alike, and gives its Blob and its digest. */
async function makeFile(size) {
  const path = join(folder, 'input');
  const hash = createHash('sha1');
  const block = randomBytes(65536);
  await pipeline(function* () {
    for (let at = 0; at < size; at += block.length) {
      const bytes = Buffer.from(block.subarray(0, size - at));
      bytes.write(`${at}`);
      hash.update(bytes);
      yield bytes;
    }
  }, createWriteStream(path));
  return { blob: await openAsBlob(path), digest: hash.digest('hex') };
}

const CHECKS = {
  async 'write a file'() {
    const { blob } = await makeFile(2e9 * scale);
    const output = createWriteStream(join(folder, 'lines'));
    await pipeline(toStream({ blob }), output);
    insist(output.bytesWritten > (blob.size * 4) / 3, 'Bytes are missing.');
    insist(peakMemory() < MOST_MEMORY, `It took ${megabytes(peakMemory())}.`);
    return megabytes(blob.size);
  },

  async 'read a Blob back'() {
    const { blob, digest } = await makeFile(1e9 * scale);
    const path = join(folder, 'lines');
    await pipeline(toStream({ blob }), createWriteStream(path));
    const back = (await fromStream(createReadStream(path))).blob;
    const hash = createHash('sha1');
    for (let at = 0; at < back.size; at += 1e6) {
      hash.update(new Uint8Array(await back.slice(at, at + 1e6).arrayBuffer()));
    }
    insist(hash.digest('hex') === digest, 'The bytes came back changed.');
    return megabytes(back.size);
  },

  async 'pass rows'() {
    const total = 1e7 * scale;
    async function* rows() {
      for (let id = 0; id < total; id++) yield { id, at: new Date(id) };
    }
    let count = 0;
    let early;
    for await (const { id, at } of await fromStream(toStream(rows()))) {
      insist(id === count && at.getTime() === count, 'A row came back changed.');
      if (++count === Math.ceil(total / 10)) early = peakMemory();
    }
    insist(count === total, 'Rows are missing.');
    insist(peakMemory() < MOST_MEMORY, `It took ${megabytes(peakMemory())}.`);
    return `${count.toLocaleString('en')} (${megabytes(early)} after a tenth)`;
  },
};

if (checkName) {
  const size = await CHECKS[checkName]();
  const { user, system } = process.cpuUsage();
  const seconds = ((user + system) / 1e6).toFixed(0);
  console.log(`| ${checkName} | ${size} | ${megabytes(peakMemory())} | ${seconds} s |`);
} else {
  console.log(`Node ${process.versions.node}\n`);
  console.log(
    '| Check | Size | Peak resident memory | Processor time |\n| --- | ---: | ---: | ---: |',
  );
  for (const name of Object.keys(CHECKS)) {
    const scratch = await mkdtemp(join(tmpdir(), 'typekeep-'));
    try {
      const args = [fileURLToPath(import.meta.url), scale, name, scratch];
      execFileSync(process.execPath, args, { stdio: 'inherit' });
    } finally {
      await rm(scratch, { recursive: true });
    }
  }
}
