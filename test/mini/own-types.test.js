import test from 'ava';
import * as full from '../../index.ts';
import { classType, parse, withTypes } from '../../mini/index.ts';
import { refuses } from './support.js';

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  toJSON() {
    return this.#cents;
  }
}

class Box {
  constructor(content) {
    this.content = content;
  }
}

const boxSpec = {
  test: (value) => value instanceof Box,
  replace: ({ content }) => ({ content }),
  revive: ({ content }) => new Box(content),
};

/** Gives the copies that mini and a codec make of a value, each reading the other and itself. */
function copiesOf(value, types) {
  const sides = [withTypes(types), full.createCodec([full.everyday, types])];
  return sides.flatMap((writer) => sides.map((reader) => reader.parse(writer.stringify(value))));
}

test("classType's spec works on both sides", (t) => {
  const price = new Money(5n);
  for (const [first, second] of copiesOf([price, price], { Money: classType(Money) })) {
    t.true(first instanceof Money && first === second);
    t.is(first.toJSON(), 5n);
  }
});

test('classType takes a write and a read, or a static fromJSON, and no subclass', (t) => {
  class Parsed extends Money {
    static fromJSON(...parameters) {
      return new Parsed(parameters);
    }
  }
  const spec = classType(
    Box,
    (box) => [box.content],
    ([content]) => new Box(content),
  );
  const codec = withTypes([{ Box: spec }, [{ Parsed: classType(Parsed) }]]);
  const copy = codec.parse(
    codec.stringify([new Box(1), new Parsed(2), new (class extends Box {})(3)]),
  );
  t.deepEqual([copy[0], copy[1].toJSON(), copy[2]], [new Box(1), [2], { content: 3 }]);

  refuses(t, () => classType(Box), 'BAD_SPEC', undefined);
  refuses(t, () => classType(class extends Parsed {}), 'BAD_SPEC', undefined);
});

test('a spec wins over a built-in type, also for a subclass of Array or Error', (t) => {
  class Stack extends Array {}
  class Failure extends Error {}
  const types = {
    Stack: classType(
      Stack,
      (stack) => [...stack],
      (items) => Stack.from(items),
    ),
    Failure: classType(Failure, ({ message }) => message),
  };
  for (const [stack, failure] of copiesOf([Stack.of(1n), new Failure('m')], types)) {
    t.deepEqual(stack, Stack.of(1n));
    t.true(failure instanceof Failure);
  }
});

test("a spec that takes a built-in type's name takes its place", (t) => {
  const codec = withTypes({ map: boxSpec });
  t.deepEqual(codec.parse(codec.stringify(new Box(1))), new Box(1));
  refuses(t, () => codec.stringify([new Map()]), 'UNSUPPORTED_VALUE', '0');
});

test('a spec may test plain objects, give its argument back, and use `this` and the state', (t) => {
  const types = {
    point: {
      testPlainObjects: true,
      test: (value) => value.kind === 'point',
      replace: (point) => ({ ...point }),
      revive: (point) => Object.freeze(point),
    },
    Box: { ...boxSpec, replace: (box) => box },
    counted: {
      step: 2,
      test: (value) => value instanceof Money,
      replace(_, state) {
        return (state.cost = (state.cost ?? 0) + this.step);
      },
      revive: (count) => count,
    },
  };
  const value = [{ kind: 'point' }, new Box(1n), undefined, new Money(), new Money()];
  for (const copy of copiesOf(value, types)) {
    t.deepEqual(copy, [{ kind: 'point' }, new Box(1n), undefined, 2, 4]);
    t.true(Object.isFrozen(copy[0]));
  }
});

test('revive finds its payload finished, even where that lies later or on a cycle', (t) => {
  const ring = { tags: new Set([new Date(5)]) };
  ring.tags.add(ring);
  const types = { Box: { ...boxSpec, revive: ({ content }) => [...content.tags][0].getTime() } };
  for (const copy of copiesOf([new Box(ring), ring], types)) t.is(copy[0], 5);
});

test('a cycle through revive is refused while writing, and one through create is kept', (t) => {
  const root = {};
  root.box = new Box(root);
  refuses(t, () => withTypes({ Box: boxSpec }).stringify(root), 'CYCLE', 'box');

  const twoSteps = {
    ...boxSpec,
    create: ({ content }) => {
      t.true(content === undefined || Object.getPrototypeOf(content) === Object.prototype);
      return new Box();
    },
    fill: (box, { content }) => void (box.content = content),
  };
  for (const copy of copiesOf(root, { Box: twoSteps })) t.is(copy.box.content, copy);
  const text = withTypes({ Box: twoSteps }).stringify(root);
  refuses(t, () => withTypes({ Box: boxSpec }).parse(text), 'CYCLE', 'box');
});

test('a long chain of instances is read without recursion', (t) => {
  let value = null;
  for (let index = 0; index < 5000; index++) value = new Box(value);
  const text = full.createCodec([full.everyday, { Box: boxSpec }]).stringify(value);
  let length = 0;
  for (let box = withTypes({ Box: boxSpec }).parse(text); box; box = box.content) length++;
  t.is(length, 5000);
});

test('what revive throws is the cause of a BAD_PAYLOAD with the path', (t) => {
  const cause = new Error('no');
  const revive = () => {
    throw cause;
  };
  const codec = withTypes({ Box: { ...boxSpec, revive } });
  const text = codec.stringify({ a: new Box(1) });
  t.is(refuses(t, () => codec.parse(text), 'BAD_PAYLOAD', 'a').cause, cause);
  refuses(t, () => parse(text), 'UNREGISTERED_TYPE', 'a');
});

test('a spec that mini cannot honour is refused', (t) => {
  const { test: isBox, replace, revive } = boxSpec;
  const specs = [
    ...[Box, null, [isBox, replace, revive], { test: isBox, replace }, { replace, revive }],
    { test: isBox, replaceAsync: replace, reviveAsync: revive },
    { test: isBox, replace, create: revive },
    ...[full.fieldsType(Box), full.typedArrays.float32array],
  ];
  for (const spec of specs) refuses(t, () => withTypes({ Box: spec }), 'BAD_SPEC', undefined);
  for (const types of [{ '#': boxSpec }, boxSpec, [classType(Money)], full.everyday]) {
    refuses(t, () => withTypes(types), 'BAD_SPEC', undefined);
  }
});

test('a spec that sets a flag to steer the walk is refused', (t) => {
  const replace = (box, state) => ((state.iterateIn = 'object'), box);
  const codec = withTypes({
    Box: { test: (value) => value instanceof Box, replace, revive: Object },
  });
  refuses(t, () => codec.stringify(new Box(1)), 'BAD_SPEC', undefined);
});
