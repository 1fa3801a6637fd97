// Sends a job to a worker thread, moving its bytes, and gets a class instance and an error back.
import { once } from 'node:events';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { postmessage, transferables, Typeson } from 'typekeep';

class Scan {
  constructor(name, pixels) {
    this.name = name;
    this.pixels = pixels;
  }

  get brightest() {
    return Math.max(...this.pixels);
  }
}

const typeson = new Typeson().register([postmessage, { Scan }]);

function send(port, value) {
  const message = typeson.encapsulate(value);
  port.postMessage(message, transferables(message));
}

if (isMainThread) {
  const worker = new Worker(new URL(import.meta.url));
  const scan = new Scan('page 1', Uint8Array.of(10, 250, 30));
  send(worker, scan);
  console.log('Bytes left with the sender:', scan.pixels.length);

  const [message] = await once(worker, 'message');
  const { returned, failures } = typeson.revive(message);
  const error = failures.get(returned);
  console.log('Brightest pixel:', returned.brightest);
  console.log(`${error}, with the fields ${Object.keys(error)}`);
} else {
  parentPort.once('message', (message) => {
    const scan = typeson.revive(message);
    const error = new RangeError(`${scan.name} is overexposed`, { cause: scan.brightest });
    // A function cannot be cloned, so `retry` stays behind.
    Object.assign(error, { code: 'TOO_BRIGHT', retry() {} });
    send(parentPort, { returned: scan, failures: new Map([[scan, error]]) });
  });
}
