import { once } from 'node:events';
import { createServer } from 'node:http';
import test from 'ava';
import { Server } from 'socket.io';
import { difference } from '../../support/difference.js';
import { openBrowser } from '../support/browser.js';
import * as checks from './socket-io-checks.js';

const CHECKS = new URL('socket-io-checks.js', import.meta.url);
const { typeson } = checks;

async function listen(options) {
  const http = createServer();
  const server = new Server(http, { cors: { origin: true }, ...options });
  server.on('connection', (socket) => {
    socket.on('echo', (message, reply) => reply(typeson.encapsulate(typeson.revive(message))));
    socket.on('describe', (message, reply) => {
      const copy = typeson.revive(message).value;
      const [wire, kind] = [message.value, copy].map(({ constructor }) => constructor.name);
      reply(typeson.encapsulate({ wire, kind, copy }));
    });
  });
  await once(http.listen(0, '127.0.0.1'), 'listening');
  return { origin: `http://127.0.0.1:${http.address().port}`, close: () => server.close() };
}

let browser, server;
test.before(async () => {
  server = await listen({ maxHttpBufferSize: 1e8 });
  browser = await openBrowser('chromium', { headers: {} });
});
test.after.always(() => Promise.all([browser?.close(), server?.close()]));

const clients = {
  Node: (name, ...args) => checks[name](...args),
  Chromium: (name, ...args) => browser.run(CHECKS, name, ...args),
};

// Each view arrives on a buffer of its own.
const EXCEPT = ['windows on one buffer', 'a resizable buffer with views'];

for (const [client, run] of Object.entries(clients)) {
  for (const transport of ['websocket', 'polling']) {
    test.serial(`${client}, ${transport}: the fixtures come back`, async (t) => {
      t.deepEqual(await run('fixtures', server.origin, transport, EXCEPT), {});
    });

    test.serial(
      `${client}, ${transport}: bytes travel as attachments, and keep their class`,
      async (t) => {
        t.deepEqual(
          await run('bytes', server.origin, transport),
          Array(12).fill({ wire: 'Buffer', isKept: true }),
        );
      },
    );
  }
}

test.serial('objects that socket.io would change beside an attachment come back', async (t) => {
  const odd = JSON.parse('{"__proto__":{"a":1},"b":{"_placeholder":true,"num":0}}');
  odd.b.owner = odd;
  const value = [odd, odd.b, Uint8Array.of(1)];
  const socket = await checks.connect(server.origin);
  t.teardown(() => socket.close());
  const copy = typeson.revive(await socket.emitWithAck('echo', typeson.encapsulate(value)));
  t.is(difference(copy, value), undefined);
});
