// A tRPC server on the loopback interface, and a client for each kind of link.
import { once } from 'node:events';
import * as links from '@trpc/client';
import { initTRPC, tracked, TRPCError } from '@trpc/server';
import { createHTTPServer } from '@trpc/server/adapters/standalone';
import { applyWSSHandler } from '@trpc/server/adapters/ws';
import { EventSource } from 'eventsource';
import { WebSocket, WebSocketServer } from 'ws';

export function echoRouter(transformer) {
  const t = initTRPC.create({ transformer });
  const procedure = t.procedure.input((input) => input);
  return t.router({
    echo: procedure.query(({ input }) => input),
    store: procedure.mutation(({ input }) => input),
    fail: procedure.query(() => {
      throw new TRPCError({ code: 'NOT_FOUND', message: 'gone' });
    }),
    later: procedure.query(({ input }) => ({ now: input, later: Promise.resolve(input) })),
    each: procedure.query(async function* ({ input }) {
      yield* input;
    }),
    watch: procedure.subscription(async function* ({ input }) {
      yield* input;
      yield tracked('last', input);
    }),
  });
}

/** Serves a router until the test ends. */
export async function serve(t, router, transformer, basePath = '/') {
  const server = createHTTPServer({ router, basePath });
  const wss = new WebSocketServer({ server });
  applyWSSHandler({ wss, router });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;

  function clientOf(name) {
    const options = { url, transformer, EventSource };
    if (name === 'wsLink') {
      options.client = links.createWSClient({ url: url.replace('http', 'ws'), WebSocket });
      t.teardown(() => options.client.close());
    }
    return links.createTRPCClient({ links: [links[name](options)] });
  }
  return { url, clientOf };
}
