import test from 'ava';
import * as ours from '../../index.ts';
import { difference } from '../support/difference.js';
import { fails } from '../support/failures.js';
import { Box } from '../support/graphs.js';
import { roundTrip } from '../support/trips.js';

const { builtin, createCodec, everyday, structuredCloning, Typeson, userObject } = ours;

class User {
  name = 'ann';
  hash = 'SECRET';
  toJSON() {
    return { name: this.name };
  }
}
class Counter {
  #n = 1;
  next() {
    return this.#n++;
  }
}

const enginesWith = (options) =>
  [[userObject, everyday], structuredCloning].flatMap((types) => [
    createCodec(types, options),
    new Typeson(options).register(types),
  ]);

test("under onUnregistered: 'json', toJSON stands for an instance", (t) => {
  for (const engine of enginesWith({ onUnregistered: 'json' })) {
    t.is(engine.stringify([new User()]), '[{"name":"ann"}]');
    t.notRegex(engine.stringify(new Map([[1, new User()]])), /SECRET/);
    t.deepEqual(engine.parse(engine.stringify(Object.assign(new Counter(), { a: 1 }))), { a: 1 });
    fails(t, () => engine.stringify([new Counter()]), 'UNSUPPORTED_VALUE', '0', /hides its state/);
  }
});

test("without that option it takes the fields, and under 'throw' nothing", (t) => {
  for (const engine of [...enginesWith({}), ...enginesWith({ onUnregistered: 'fields' })]) {
    t.deepEqual(engine.parse(engine.stringify([new User(), new Counter()])), [
      { ...new User() },
      {},
    ]);
  }
  for (const engine of enginesWith({ onUnregistered: 'throw' })) {
    fails(t, () => engine.stringify([new User()]), 'UNSUPPORTED_VALUE', '0', /would lose/);
  }
});

test('userObject makes plain objects of instances, cycles included', (t) => {
  const box = new Box();
  box.v = new (class {
    at = new Date(0);
    box = box;
    get [Symbol.toStringTag]() {
      return 'Mine';
    }
  })();
  const expected = { v: { at: new Date(0) } };
  expected.v.box = expected;
  t.is(difference(roundTrip(box, [ours.userObject, builtin]), expected), undefined);
});
