// Compares typed rows through `wrapIndexedDB` with the same data as plain objects in the bare store.
// It needs the build and the packages of test/integration.
// Usage: node bench/indexeddb.js [rounds] [chromium | firefox]
import { openBrowser } from '../test/integration/support/browser.js';
import { table } from './report.js';

const ROWS = 10_000;
const PAGE = new URL('indexeddb-in-page.js', import.meta.url);
const [rounds = 7, browserName = 'chromium'] = process.argv.slice(2);

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const browser = await openBrowser(browserName);
try {
  const lines = [];
  for (const indexes of [[], ['edited', 'owner.name']]) {
    const [bare, wrapped] = [[], []];
    // The two take turns, so that both meet the same noise. The first round only warms them up.
    for (let round = 0; round <= rounds; round++) {
      bare.push(await browser.run(PAGE, 'measure', false, ROWS, indexes));
      wrapped.push(await browser.run(PAGE, 'measure', true, ROWS, indexes));
    }
    for (const step of ['put', 'read', 'both']) {
      const times = [bare, wrapped].map((runs) => median(runs.slice(1).map((run) => run[step])));
      const ratio = (times[1] / times[0]).toFixed(2);
      lines.push([`${indexes.length} indexes, ${step}`, ...times.map(Math.round), ratio]);
    }
  }
  console.log(table([`${ROWS} rows in ${browserName}`, 'Bare, ms', 'Wrapped, ms', 'Ratio'], lines));
} finally {
  await browser.close();
}
