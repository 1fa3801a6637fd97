// A thread that ends the run when a case passes a cap. The main thread is then in no state to.
import { writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';

const { current, seed, mostMegabytes, mostSeconds } = workerData;

let number = -1;
let since = 0;

setInterval(() => {
  if (number !== Atomics.load(current, 0)) [number, since] = [Atomics.load(current, 0), Date.now()];
  const problem =
    (process.memoryUsage.rss() > mostMegabytes * 2 ** 20 && `passed ${mostMegabytes} MB`) ||
    (Date.now() - since > mostSeconds * 1000 && `took over ${mostSeconds} s`);
  if (!problem) return;
  writeSync(2, `Case ${number} ${problem}. To see it: --seed ${seed} --show ${number}\n`);
  process.kill(process.pid, 'SIGKILL');
}, 50);
