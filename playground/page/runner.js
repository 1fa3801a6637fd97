const TIME_LIMIT_SECONDS = 5;

let worker;
let stopWaiting;

/** Has the worker make a round trip, and calls `show` with its result. A newer run replaces it. */
export function run(input, show) {
  if (stopWaiting) discardWorker();
  worker ??= new Worker('worker.js', { type: 'module' });

  const fail = (message) => {
    discardWorker();
    show({ error: { name: 'Stopped', message } });
  };
  const timer = setTimeout(
    () => fail(`This took more than ${TIME_LIMIT_SECONDS} seconds. Does it loop for ever?`),
    TIME_LIMIT_SECONDS * 1000,
  );
  stopWaiting = () => {
    clearTimeout(timer);
    worker.onmessage = worker.onerror = null;
    stopWaiting = undefined;
  };
  worker.onmessage = ({ data }) => {
    stopWaiting();
    show(data);
  };
  worker.onerror = ({ message }) =>
    fail(message ?? 'The worker did not load. Is the server running?');
  worker.postMessage(input);
}

function discardWorker() {
  stopWaiting();
  worker.terminate();
  worker = undefined;
}
