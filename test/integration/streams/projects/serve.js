// Starts the server that its argument names on a free loopback port, and prints that port.
/* global Bun, Deno */
import { createServer } from 'node:http';
import { argv } from 'node:process';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { toStream } from '../../../../dist/esm/index.js';
import { answer, respond } from './routes.js';

const hostname = '127.0.0.1';
const announce = ({ port }) => console.log(JSON.stringify({ port }));

async function handle(request, response) {
  const { value, status = 200 } = await answer(request);
  response.writeHead(status, { 'Content-Type': 'application/jsonl; charset=utf-8' });
  // It fails when the client leaves.
  await pipeline(Readable.fromWeb(toStream(value)), response).catch(() => {});
}

function listen(listener) {
  const server = createServer(listener).listen(0, hostname, () => announce(server.address()));
}

const servers = {
  http: () => listen(handle),
  async express() {
    const { default: express } = await import('express');
    listen(express().use(express.json()).use(handle));
  },
  async hono() {
    const [{ Hono }, { serve }] = await Promise.all([import('hono'), import('@hono/node-server')]);
    const app = new Hono().all('*', (context) => respond(context.req.raw));
    serve({ fetch: app.fetch, hostname, port: 0 }, announce);
  },
  bun: () => announce(Bun.serve({ fetch: respond, hostname, port: 0 })),
  deno: () => Deno.serve({ hostname, port: 0, onListen: announce }, respond),
};

await servers[argv[2]]();
