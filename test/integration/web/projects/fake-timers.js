// Runs the fixtures under fake timers, which replace Date, Intl and every way to wait.
import FakeTimers from '@sinonjs/fake-timers';
import * as typekeep from '../../../../dist/esm/index.js';
import { values } from '../../../fixtures/values.js';

const { fromStream, parse, stringify, toStream } = typekeep;
const makeFormatters = () => [
  new Intl.DateTimeFormat('es', { month: 'long', year: 'numeric', timeZone: 'UTC' }),
  new Intl.DateTimeFormat('en', { dateStyle: 'full', timeZone: 'Asia/Tokyo' }),
  new Intl.NumberFormat('de'),
];
const codec = typekeep.createCodec(typekeep.standard, { errorStack: false });
const fixtures = [...values, { name: 'formatters', make: makeFormatters }];
const writeAll = () => fixtures.map(({ make }) => codec.stringify(make()));

const before = writeAll();
const clock = FakeTimers.install({ now: 5 });
const during = writeAll();
const streamed = stringify(await fromStream(toStream([new Date(), makeFormatters()])));
const expected = stringify(parse(stringify([new Date(5), makeFormatters()])));
clock.uninstall();

const changed = fixtures.filter((_, at) => before[at] !== during[at]).map(({ name }) => name);
console.log(JSON.stringify({ changed, isStreamed: streamed === expected }));
