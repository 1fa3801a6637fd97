import { echo } from './post-message-checks.js';

if (globalThis.postMessage) globalThis.onmessage = ({ data }) => echo(data);
else (await import('node:worker_threads')).parentPort.once('message', echo);
