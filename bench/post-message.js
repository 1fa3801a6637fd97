// Times 30 MB messages to a worker thread: with the postmessage preset, and bare.
// Usage: node bench/post-message.js
import { once } from 'node:events';
import { serialize } from 'node:v8';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { postmessage, transferables, Typeson } from '../dist/esm/index.js';

const SIZE = 30e6;
const ROUNDS = 5;

const typeson = new Typeson().register(postmessage);

function record(id) {
  const tags = ['new', 'open'];
  return { id, name: `Customer ${id}`, note: `${id} `.repeat(12), score: id / 7, tags };
}

const payloads = {
  'One array of bytes': () => ({ bytes: new Uint8Array(SIZE).fill(7) }),
  'Object graph': () => {
    const sample = Array.from({ length: 1000 }, (_, index) => record(index * 190));
    const bytesEach = serialize(sample).length / sample.length;
    return { rows: Array.from({ length: SIZE / bytesEach }, (_, id) => record(id)) };
  },
};

const ways = {
  bare: { pack: (value) => value, list: () => [] },
  preset: { pack: (value) => typeson.encapsulate(value), list: () => [] },
  'preset and transferables': { pack: (value) => typeson.encapsulate(value), list: transferables },
};

/** From before the sender's first step until the worker has the value. */
async function time(worker, value, way) {
  const start = performance.now();
  const message = ways[way].pack(value);
  worker.postMessage({ way, message }, ways[way].list(message));
  const [length] = await once(worker, 'message');
  if (!(length > 0)) throw new Error(`Nothing arrived by the way "${way}".`);
  return performance.now() - start;
}

const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];

if (isMainThread) {
  const worker = new Worker(new URL(import.meta.url));
  await once(worker, 'online');
  console.log(`Node ${process.versions.node}, median of ${ROUNDS}\n`);
  console.log('| Payload | Way | Time | Against bare |\n| --- | --- | ---: | ---: |');
  for (const [name, make] of Object.entries(payloads)) {
    const times = Object.fromEntries(Object.keys(ways).map((way) => [way, []]));
    for (let round = 0; round < ROUNDS; round++) {
      for (const way in ways) times[way].push(await time(worker, make(), way));
    }
    const size = (serialize(make()).length / 1e6).toFixed(0);
    for (const way in ways) {
      const taken = median(times[way]);
      const ratio = (taken / median(times.bare)).toFixed(2);
      console.log(`| ${name}, ${size} MB | ${way} | ${taken.toFixed(1)} ms | ${ratio}× |`);
    }
  }
  await worker.terminate();
} else {
  parentPort.on('message', ({ way, message }) => {
    const { bytes, rows } = way === 'bare' ? message : typeson.revive(message);
    parentPort.postMessage((bytes ?? rows).length);
  });
}
