/** A sample is a batch of calls that takes about this long, so that it includes their garbage. */
const SAMPLE_MS = 30;

/** A contender that is slow, and far behind the first, needs few samples to show it. */
const isFarBehind = (time, firstTime) => time > 100 && time > 3 * firstTime;
const FEW_ROUNDS = 5;

function sample(task, calls) {
  const start = performance.now();
  for (let call = 0; call < calls; call++) task();
  return (performance.now() - start) / calls;
}

/** Warms a task up, and gives the time of one call. */
function warmUp(task) {
  let calls = 1;
  for (const end = performance.now() + 10 * SAMPLE_MS; ;) {
    const time = sample(task, calls);
    if (performance.now() > end) return time;
    if (time * calls < SAMPLE_MS) calls *= 2;
  }
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Times tasks by name in interleaved rounds, and gives each one's median in milliseconds a call. */
export function race(tasks, rounds) {
  const runners = Object.entries(tasks).map(([name, task]) => {
    const time = warmUp(task);
    return { name, task, calls: Math.ceil(SAMPLE_MS / time), time, samples: [] };
  });
  for (let round = 0; round < rounds; round++) {
    // Who runs after whom changes each round, since one's garbage is the next one's pause.
    for (const { task, calls, time, samples } of round % 2 ? runners.toReversed() : runners) {
      if (round < FEW_ROUNDS || !isFarBehind(time, runners[0].time))
        samples.push(sample(task, calls));
    }
  }
  return Object.fromEntries(runners.map(({ name, samples }) => [name, median(samples)]));
}
