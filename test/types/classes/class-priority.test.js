import assert from 'node:assert/strict';
import test from 'ava';
import {
  builtin,
  classType,
  createCodec,
  everyday,
  fieldsType,
  standard,
  structuredCloning,
  structuredCloningThrowing,
  Typeson,
} from '../../../index.ts';
import { fails } from '../../support/failures.js';

class Failure extends Error {
  code = 7;
}
class Narrow extends RangeError {}
class Index extends Map {}
class Tags extends Set {}
class Day extends Date {}
class Stack extends Array {}
class Bytes extends Uint8Array {}
class Model extends EventTarget {
  id = 1;
}
class Point {
  x = 1;
}
class Vault {
  #secret;
  constructor(secret) {
    this.#secret = secret;
  }
  open() {
    return this.#secret;
  }
}

const toList = (collection) => [...collection];
const types = {
  Failure: fieldsType(Failure),
  Narrow: classType(Narrow, (error) => error.message),
  Index: classType(Index, toList),
  Tags: classType(Tags, toList),
  Day: classType(Day),
  Stack: fieldsType(Stack),
  Bytes: classType(Bytes, toList),
  Model: fieldsType(Model),
  Point: fieldsType(Point),
  Vault: classType(Vault, (vault) => vault.open()),
};
const instances = [
  new Failure('m'),
  new Narrow('m'),
  new Index([[1, 2]]),
  new Tags([1]),
  new Day(5),
  Stack.of(1, 2),
  Bytes.of(1),
  new Model(),
  new Point(),
  new Vault(1),
];
const bases = [new Error('m'), new RangeError('m'), new Map(), new Set(), new Date(5), [1]];

const engines = {
  codec: createCodec,
  Typeson: (list, options) => new Typeson(options).register(list),
};
const presets = { everyday, builtin, standard, structuredCloning, structuredCloningThrowing };
const trip = (engine, value) => engine.parse(engine.stringify(value));
const classesOf = (list) => list.map((member) => member.constructor);

for (const [name, make] of Object.entries(engines)) {
  test(`${name}: a class gives the same document before a preset as after it`, (t) => {
    const value = [...instances, ...bases];
    for (const [presetName, preset] of Object.entries(presets)) {
      for (const options of [{}, { onUnregistered: 'throw' }, { onUnsupported: 'omit' }]) {
        const before = make([types, preset], options);
        const after = make([preset, types], options);
        t.is(before.stringify(value), after.stringify(value), presetName);
        t.deepEqual(classesOf(trip(before, value)), classesOf(value), presetName);
      }
    }
  });

  test(`${name}: a later spec of the program's own still wins over a class`, (t) => {
    const redacted = { test: (value) => value instanceof Error, replace: () => 'redacted' };
    t.is(trip(make([types, everyday, { redacted }]), new Failure('m')), 'redacted');
    const guard = { test: () => assert.fail('guarded') };
    t.throws(() => make([types, everyday, { guard }]).stringify(new Point()), {
      message: 'guarded',
    });
  });

  test(`${name}: a spec for the platform's class itself keeps its rank`, (t) => {
    const text = make([{ Date: classType(Date) }, everyday]).stringify({ at: new Date(5) });
    t.is(text, '{"at":5,"$types":{"at":"date"}}');
  });

  test(`${name}: a fieldsType that would lose the entries leaves them to a later preset`, (t) => {
    const engine = make([{ Index: fieldsType(Index), Day: fieldsType(Day) }, everyday]);
    t.deepEqual(trip(engine, [new Index([[1, 2]]), new Day(5)]), [new Map([[1, 2]]), new Date(5)]);
  });

  test(`${name}: what no class takes is still refused`, (t) => {
    fails(t, () => make([types, standard]).stringify([new WeakMap()]), 'UNSUPPORTED_VALUE', '0');
  });
}

test('a class that is registered by itself wins too, unless it is a fallback', (t) => {
  const value = [new Failure('m'), new Point()];
  const first = new Typeson().register({ Failure, Point }).register(standard);
  t.deepEqual(classesOf(trip(first, value)), [Failure, Point]);
  const last = new Typeson().register(standard).register({ Failure, Point }, { fallback: true });
  t.deepEqual(classesOf(trip(last, value)), [Error, Object]);
});
