import test from 'ava';
import { createCodec, everyday, structuredCloning, Typeson, userObject } from '../../index.ts';
import { fails } from '../support/failures.js';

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
