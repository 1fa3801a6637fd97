// The client's side, in Node and in browsers.
import { socketio, Typeson } from '../../../dist/esm/index.js';
import { Box, changedBy } from './fixtures.js';

export const typeson = new Typeson().register([socketio, { Box }]);

export async function connect(origin, options) {
  const { io } = await import(
    globalThis.window
      ? '../node_modules/socket.io-client/dist/socket.io.esm.min.js'
      : 'socket.io-client'
  );
  return io(origin, { forceNew: true, reconnection: false, ...options });
}

async function withClient(origin, transport, run) {
  const socket = await connect(origin, { transports: [transport] });
  const ask = async (event, value) =>
    typeson.revive(await socket.timeout(20_000).emitWithAck(event, typeson.encapsulate(value)));
  try {
    return await run(ask);
  } finally {
    socket.close();
  }
}

export const fixtures = (origin, transport, except) =>
  withClient(origin, transport, (ask) => changedBy((value) => ask('echo', value), except));

/** Gives the server's view of each kind of bytes, and what comes back of it. */
export const bytes = (origin, transport) =>
  withClient(origin, transport, async (ask) => {
    const names = Object.getOwnPropertyNames(globalThis).filter((name) =>
      /^(Big|Float|U?[Ii]nt).*Array$/.test(name),
    );
    const { buffer } = Uint8Array.from({ length: 24 }, (_, index) => index);
    const known = names.filter((name) => name !== 'Float16Array');
    const results = [];
    for (const value of [buffer, ...known.map((name) => new globalThis[name](buffer, 8, 1))]) {
      const { wire, kind, copy } = await ask('describe', { value });
      const back = [...new Uint8Array(copy.buffer ?? copy)];
      const sent = [...new Uint8Array(buffer, value.byteOffset, value.byteLength)];
      const name = value.constructor.name;
      results.push({
        wire,
        isKept: kind === name && copy.constructor.name === name && `${back}` === `${sent}`,
      });
    }
    return results;
  });
