// Sends typed values from a socket.io client to a server on loopback, and gets an error back.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { socketio, Typeson } from 'typekeep';

const typeson = new Typeson().register(socketio);

const http = createServer();
const server = new Server(http);
server.on('connection', (socket) => {
  socket.on('reading', (message, reply) => {
    console.log('The server got', typeson.revive(message));
    reply(typeson.encapsulate(Object.assign(new RangeError('Too loud'), { limit: 1n })));
  });
});
await once(http.listen(0, '127.0.0.1'), 'listening');

const client = io(`http://127.0.0.1:${http.address().port}`);
const reading = { at: new Date(0), samples: Float32Array.of(0.5, 2) };
const error = typeson.revive(await client.emitWithAck('reading', typeson.encapsulate(reading)));
console.log(`The client got ${error}, with the limit`, error.limit);

client.close();
await server.close();
