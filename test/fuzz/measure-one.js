// Reads the document on standard input, and prints what that cost.
import { readFileSync } from 'node:fs';
import { measure } from './measure.js';

const text = readFileSync(0, 'utf8');
const before = process.memoryUsage.rss();
// The peak that Linux reports for a child starts at that of its parent.
const peak = () =>
  process.platform === 'linux'
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1])
    : process.resourceUsage().maxRSS;
const cost = measure(text);
console.log(JSON.stringify({ ...cost, megabytes: (peak() * 1024 - before) / 2 ** 20 }));
