// The fixture table on `typekeep/mini`. It imports nothing of the package, so it runs in every host.
import { values } from '../fixtures/values.js';
import { difference } from './difference.js';

/** The fixtures that hold a value which only the full import keeps. */
const BEYOND_MINI = [
  'bigints',
  'boxed primitives',
  'an ArrayBuffer of every byte',
  'empty binary values',
  'typed arrays',
  'windows on one buffer',
  'a resizable buffer with views',
  'Intl objects',
];

/** Mini reads this from the full import, and is too deep for its own writer. */
const TOO_DEEP = 'a list 2,000 levels deep';

const moreValues = [
  { name: 'bigints, unboxed', make: () => [0n, -1n, BigInt('9'.repeat(60))] },
  { name: 'a RegExp with common flags', make: () => /a\/b/gimsuy },
  {
    name: 'bytes, and a window on them',
    make() {
      const bytes = Uint8Array.from({ length: 256 }, (_, index) => index);
      return [bytes.subarray(3, 9), bytes, new Uint8Array(0)];
    },
  },
];

function outcomeOf(run) {
  try {
    return run();
  } catch (error) {
    return error.name === 'TypesonError' ? error.code : String(error.stack ?? error).slice(0, 400);
  }
}

/** Checks that need no fixture. Each gives a fault, or nothing. */
function moreChecks(mini, full) {
  class Secret {
    #pin = 1234;
    reveal() {
      return this.#pin;
    }
  }
  const refusal = (value) => {
    const outcome = outcomeOf(() => mini.stringify({ value }));
    return outcome === 'UNSUPPORTED_VALUE' ? undefined : outcome;
  };
  const checks = {
    'errorStack: false'() {
      const copy = full.parse(mini.stringify(new Error('m'), { errorStack: false }));
      const keys = Object.getOwnPropertyNames(copy).join();
      return keys === 'message' ? undefined : keys;
    },
    'private fields': () => refusal(new Secret()),
    'a class of its own'() {
      const spec = mini.classType(
        Secret,
        (secret) => secret.reveal(),
        () => new Secret(),
      );
      const { stringify, parse } = mini.withTypes({ Secret: spec });
      return parse(stringify([new Secret()]))[0].reveal() === 1234 ? undefined : 'changed';
    },
  };
  const hostValues = {
    Headers: [],
    FormData: [],
    URLSearchParams: ['a=1'],
    Blob: [['a']],
    DOMException: ['m', 'AbortError'],
    DOMRect: [],
    WeakMap: [],
  };
  for (const [name, parameters] of Object.entries(hostValues)) {
    if (name in globalThis) checks[name] = () => refusal(new globalThis[name](...parameters));
  }
  // Old versions of workerd give it no tag. It then passes for an error, and keeps its fields.
  if (checks.DOMException && !(Symbol.toStringTag in DOMException.prototype)) {
    checks.DOMException = () => {
      const copy = mini.parse(mini.stringify(new DOMException('m', 'AbortError')));
      return copy instanceof Error && copy.code === 20 ? undefined : `${copy}`;
    };
  }
  if ('Temporal' in globalThis) checks.Temporal = () => refusal(globalThis.Temporal.Now.instant());
  if ('URL' in globalThis) {
    checks.URL = () => {
      const copy = mini.parse(
        full.stringify(full.parse(mini.stringify(new URL('https://a.example/?b')))),
      );
      return copy instanceof URL && copy.href === 'https://a.example/?b' ? undefined : `${copy}`;
    };
  }
  return checks;
}

/**
 * Sends each fixture from mini to mini, and between mini and the full import.
 * Gives the `failures` by title, and the names of the fixtures that this host cannot make.
 */
export function checkMini(mini, full) {
  const report = { failures: {}, unmade: [] };
  const ways = {
    'mini to mini': [mini, mini],
    'mini to the full import': [mini, full],
    'the full import to mini': [full, mini],
  };
  for (const { name, make } of [...values, ...moreValues]) {
    let value;
    try {
      value = make();
    } catch {
      report.unmade.push(name);
      continue;
    }
    for (const [way, [writer, reader]] of Object.entries(ways)) {
      let expected;
      if (BEYOND_MINI.includes(name)) {
        expected = writer === mini ? 'UNSUPPORTED_VALUE' : 'UNREGISTERED_TYPE';
      } else if (name === TOO_DEEP && writer === mini) {
        expected = 'LIMIT_EXCEEDED';
      }
      const outcome = outcomeOf(() => difference(reader.parse(writer.stringify(value)), value));
      if (outcome !== expected) report.failures[`${name}: ${way}`] = outcome ?? 'not refused';
    }
  }
  for (const [title, check] of Object.entries(moreChecks(mini, full))) {
    const fault = outcomeOf(check);
    if (fault) report.failures[title] = fault;
  }
  return report;
}
