/** A sample is a batch of calls that takes about this long, so that it includes their garbage. */
const SAMPLE_MS = 30;

const ROUNDS = 35;
/** After these, only the first task and its closest rivals go on. */
const ROUNDS_FOR_ALL = 9;
/** A rival is close if it takes at most this many times as long as the fastest rival. */
const CLOSE = 1.35;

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

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/**
 * Times tasks by name in interleaved rounds, and gives milliseconds a call. The first task's time
 * is its median. A shared machine changes its speed from second to second, so each other task is
 * compared with the first within a round, and gets the median of those ratios.
 */
export function race(tasks, rounds = ROUNDS) {
  const runners = Object.entries(tasks).map(([name, task]) => ({
    name,
    task,
    calls: Math.ceil(SAMPLE_MS / warmUp(task)),
    samples: [],
  }));
  const [first, ...rivals] = runners;
  const ratioOf = ({ samples }) =>
    median(samples.map((time, round) => time / first.samples[round]));
  for (let round = 0, running = runners; round < rounds; round++) {
    if (round === ROUNDS_FOR_ALL) {
      const fastest = Math.min(...rivals.map(ratioOf));
      running = [first, ...rivals.filter((rival) => ratioOf(rival) <= CLOSE * fastest)];
    }
    // Who runs after whom changes each round, since one's garbage is the next one's pause.
    for (const { task, calls, samples } of round % 2 ? running.toReversed() : running) {
      samples.push(sample(task, calls));
    }
  }
  const firstTime = median(first.samples);
  return Object.fromEntries(runners.map((runner) => [runner.name, ratioOf(runner) * firstTime]));
}
