// Random graphs with awkward keys: what a release can read back itself, typekeep reads too.
import { createRequire } from 'node:module';
import test from 'ava';
import { parse } from '../../../dist/index.js';
import { createRandom } from '../../fuzz/random.js';
import { difference } from '../../support/difference.js';

const require = createRequire(import.meta.url);
const withBuiltin = ({ Typeson, builtin }) => new Typeson().register(builtin);
const load = (alias) => import(`../node_modules/${alias}/dist/index.js`);

const RELEASES = {
  '0.6.2': withBuiltin({
    Typeson: require('typeson'),
    builtin: require('registry-0/presets/builtin'),
  }),
  '1.0.0-alpha.39': withBuiltin({
    Typeson: require('registry-1'),
    builtin: require('registry-1').presets.builtin,
  }),
  '3.0.0': withBuiltin(await load('registry-3')),
  '9.2.1': withBuiltin(await load('registry-9')),
  '12.0.0': withBuiltin(await load('registry-12')),
};

const KEYS = ['a', 'b', '0', '1', '', 'c.d', '~', 'e~1', "f''", "'", '$', '#', 'length'];

const LEAVES = [
  () => 1,
  () => '#a',
  () => null,
  () => NaN,
  () => new Date(5),
  () => /a/g,
  () => Object('s'),
  () => Uint8Array.of(1, 2),
];

function graph(random, seen = [], depth = 0) {
  if (seen.length > 0 && random.oneIn(6)) return random.pick(seen);
  if (depth > 0 && (depth > 3 || random.oneIn(2))) return random.pick(LEAVES)();
  const value = random.pick([{}, {}, {}, [], new Map(), new Set()]);
  seen.push(value);
  for (let count = random.below(4); count > 0; count--) {
    const member = graph(random, seen, depth + 1);
    if (value instanceof Map) value.set(count, member);
    else if (value instanceof Set) value.add(member);
    else value[Array.isArray(value) ? value.length : random.pick(KEYS)] = member;
  }
  return value;
}

/** Gives the text of a value, if the release itself can read it back. */
function soundText(release, value) {
  try {
    const text = release.stringify(value);
    return difference(release.parse(text), value) ? undefined : text;
  } catch {
    return undefined;
  }
}

function faultOf(text, value) {
  try {
    return difference(parse(text), value);
  } catch (error) {
    return error.message;
  }
}

for (const [version, release] of Object.entries(RELEASES)) {
  test(`reads the random graphs that ${version} reads back`, (t) => {
    const faults = [];
    let count = 0;
    for (let number = 0; number < 2000; number++) {
      const value = graph(createRandom(1, number));
      const text = soundText(release, value);
      if (text === undefined) continue;
      count++;
      const fault = faultOf(text, value);
      if (fault) faults.push(`${fault} in ${text}`);
    }
    t.true(count > 800);
    t.deepEqual(faults.sort((a, b) => a.length - b.length).slice(0, 5), []);
  });
}
