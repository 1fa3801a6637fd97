// Reads grown documents, and reports the worst time and memory for each byte.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { grownCase } from './costs.js';
import { measure } from './measure.js';

const SIZE = 1e6;
const MOST_SECONDS = 2;
const MOST_MEGABYTES = 200;

const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;

/** A process knows only its highest use of memory ever, so a suspect gets a new one. */
function measureAlone(text) {
  const script = fileURLToPath(new URL('measure-one.js', import.meta.url));
  const output = execFileSync(process.execPath, [...process.execArgv, script], { input: text });
  return JSON.parse(output);
}

/** Gives the number of faults. `onCase` is told the number of each case before it starts. */
export function runGrowth({ seed, from, cases }, onCase) {
  const worst = {};
  let faults = 0;
  for (let number = from; number < from + cases; number++) {
    onCase(number);
    const { kind, text } = grownCase(seed, number, SIZE);
    const before = process.memoryUsage.rss() / 2 ** 20;
    const peak = peakMegabytes();
    let cost = measure(text);
    const after = peakMegabytes() > peak ? peakMegabytes() : process.memoryUsage.rss() / 2 ** 20;
    cost.megabytes = after - before;
    const share = Math.max(1, text.length / SIZE);
    const isOver = (part) =>
      cost.seconds > part * MOST_SECONDS * share || cost.megabytes > part * MOST_MEGABYTES * share;
    if (isOver(0.5) || peakMegabytes() > peak + 20) cost = measureAlone(text);
    const { label, fault, seconds, megabytes } = cost;
    if (fault || isOver(1)) {
      faults++;
      const spent = `${seconds.toFixed(1)} s and ${megabytes.toFixed(0)} MB`;
      console.log(`Case ${number}, ${kind}: ${fault ?? `${spent}, ${label}`}`);
      console.log(`  ${text.slice(0, 150)} … ${text.slice(-100)}`);
    }
    // Some samples do not grow, and a short text would show the cost of starting up.
    const bytes = Math.max(SIZE, text.length);
    const note = (column, figure) => {
      worst[kind] ??= {};
      worst[kind][column] = Math.max(worst[kind][column] ?? 0, Math.round(figure / bytes));
    };
    note('ns a byte', seconds * 1e9);
    note('bytes a byte', megabytes * 2 ** 20);
  }
  console.table(worst);
  return faults;
}

export const grownText = (seed, number) => grownCase(seed, number, SIZE).text;
