// Races the small message against devalue several times, since that race is close.
// Usage: node bench/small-message.js
import { entries, serializers } from './contenders.js';
import { figure, table } from './report.js';
import { raceTrips } from './suite.js';
import { workloadsFrom } from './workloads.js';

const RUNS = 5;

const message = workloadsFrom({})[0].make(1);
const rows = Object.entries(entries).map(([name, ours]) => [
  `\`${name}\``,
  ...Array.from({ length: RUNS }, () => {
    const times = raceTrips({ ours, devalue: serializers.devalue }, message);
    return figure(times.devalue / times.ours);
  }),
]);
const runs = Array.from({ length: RUNS }, (_, run) => `Run ${run + 1}`);
console.log(table(['Times as fast as devalue', ...runs], rows));
