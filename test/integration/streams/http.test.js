import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createInterface } from 'node:readline';
import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import test from 'ava';
import { fromStream, toStream } from '../../../dist/esm/index.js';
import { browserNames, launch, openBrowser, repositoryRoot } from '../support/browser.js';
import * as client from './client.js';

const FILE_SIZE = 1_000_000;

async function startServer(t) {
  let settle;
  const idle = new PassThrough();
  const closings = [];
  function endless() {
    let close;
    closings.push(new Promise((resolve) => (close = resolve)));
    return (async function* () {
      try {
        for (let row = 0; ; row++) yield row;
      } finally {
        close('closed');
      }
    })();
  }
  async function* failing() {
    yield new Date(7);
    throw new RangeError('No more');
  }
  const values = {
    '/page': () => ({
      at: new Date(5),
      slow: new Promise((resolve) => (settle = resolve)),
      file: new File([Uint8Array.from({ length: FILE_SIZE }, (_, index) => index % 251)], 'scan'),
      rows: ReadableStream.from(failing()),
    }),
    '/settle': () => settle(new Map([['total', 10n]])),
    '/endless': () => ({ rows: endless(), never: new Promise(() => {}) }),
    '/rows': endless,
    '/idle': () => ({ idle }),
  };
  const server = createServer((request, response) => {
    response.writeHead(200, {
      'Content-Type': 'application/jsonl',
      'Access-Control-Allow-Origin': '*',
    });
    // It fails when the client goes away, which is what the tests do.
    pipeline(Readable.fromWeb(toStream(values[request.url]())), response).catch(() => {});
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, closings, idle };
}

async function openClient(t, name) {
  if (name === 'Node') return (check, ...args) => client[check](...args);
  const browser = await openBrowser(name);
  t.teardown(browser.close);
  return (...args) => browser.run(new URL('client.js', import.meta.url), ...args);
}

for (const name of ['Node', ...browserNames]) {
  test.serial(
    `${name}: parts arrive over HTTP as they settle, and leaving closes the generator`,
    async (t) => {
      const { origin, closings } = await startServer(t);
      const run = await openClient(t, name);
      t.deepEqual(await run('firstPartFirst', origin), {
        at: 5,
        before: 'pending',
        after: '10',
        file: ['scan', FILE_SIZE, true],
        rows: [7, 'RangeError'],
      });
      t.deepEqual(await run('abort', origin), ['AbortError', 'AbortError']);
      t.is(await closings[0], 'closed');
      t.is(await run('leave', origin), 100);
      t.is(await closings[1], 'closed');
      t.is(await run('abortInChunk'), 'enough');
      t.deepEqual(await run('responses'), ['é', 502]);
      t.deepEqual(await run('transferred'), [1, 5, 'Line 3:']);
    },
  );
}

test.serial('an aborted fetch closes a source that is idle', async (t) => {
  const { origin, idle } = await startServer(t);
  const controller = new AbortController();
  await fromStream((await fetch(`${origin}/idle`, { signal: controller.signal })).body);
  controller.abort();
  await new Promise((resolve) => idle.on('close', resolve));
  t.true(idle.destroyed);
});

test.serial('the example shows its page', async (t) => {
  const server = spawn(process.execPath, ['examples/value-stream/server.js'], {
    cwd: repositoryRoot,
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  t.teardown(() => server.kill());
  const [greeting] = await once(createInterface(server.stdout), 'line');
  const browser = await launch('chromium');
  t.teardown(() => browser.close());
  const page = await browser.newPage();
  await page.goto(/http\S+/.exec(greeting)[0]);
  await page.waitForSelector('li');
  await page.waitForSelector('a[download]');
  await page.waitForFunction(() => document.querySelector('#total').textContent !== '…');
  const text = await page.evaluate(() => document.body.innerText);
  t.regex(text, /Ada, since 2020.*Total: 12345678901234567890.*report\.bin/s);
});
