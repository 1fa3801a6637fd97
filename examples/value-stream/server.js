// Serves a page, and one value whose parts reach that page as they become ready.
// Run it, and open the address that it prints.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { toStream } from 'typekeep';

async function* clock() {
  try {
    for (;;) yield await sleep(500).then(() => new Date());
  } finally {
    console.log('The page has left the clock.');
  }
}

function dashboard() {
  return {
    user: { name: 'Ada', since: new Date('2020-06-01') },
    total: sleep(1000, 12345678901234567890n),
    report: Promise.resolve(new File([new Uint8Array(5e6)], 'report.bin')),
    ticks: clock(),
  };
}

const FILES = new Map([
  ['/', ['text/html', new URL('page.html', import.meta.url)]],
  ['/typekeep.js', ['text/javascript', new URL('../../dist/index.umd.min.cjs', import.meta.url)]],
]);

const server = createServer(async (request, response) => {
  if (request.url === '/dashboard') {
    response.writeHead(200, { 'Content-Type': 'application/jsonl' });
    // When the page goes away, this fails, and closes the generator. Without `fromWeb`, Node would
    // cancel the stream only at its next line, which an idle source may never give.
    await pipeline(Readable.fromWeb(toStream(dashboard())), response).catch(() => {});
  } else if (FILES.has(request.url)) {
    const [type, path] = FILES.get(request.url);
    response.writeHead(200, { 'Content-Type': `${type}; charset=utf-8` }).end(await readFile(path));
  } else {
    response.writeHead(404).end();
  }
});

server.listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  console.log(`Open http://127.0.0.1:${server.address().port}/`);
});
