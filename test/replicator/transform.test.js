import test from 'ava';
import { Replicator } from '../../index.ts';

class Money {
  constructor(cents) {
    this.cents = cents;
  }
}
const shouldTransform = (_, value) => value instanceof Money;
const toSerializable = ({ cents }) => cents;
const fromSerializable = (cents) => new Money(cents);
const withHooks = (hooks) => new Replicator().addTransforms({ type: 'Money', ...hooks });

test('one transform may only write, and another only read', (t) => {
  const text = withHooks({ shouldTransform, toSerializable }).encode({ price: new Money(5) });
  for (const hooks of [{ fromSerializable }, { shouldTransform, fromSerializable }]) {
    t.deepEqual(withHooks(hooks).decode(text), { price: new Money(5) });
    t.deepEqual(withHooks(hooks).decode('[{"@t":"Money","data":5}]'), new Money(5));
    t.is(withHooks(hooks).encode({ other: 1 }), '{"other":1}');
  }
});

test('the direction that a transform lacks is refused, by the name of its hook', (t) => {
  const writer = withHooks({ shouldTransform, toSerializable });
  for (const text of [writer.encode(new Money(5)), '[{"@t":"Money","data":5}]']) {
    t.throws(() => writer.decode(text), { code: 'BAD_SPEC', message: /fromSerializable/ });
  }
  t.throws(() => withHooks({ shouldTransform, fromSerializable }).encode(new Money(5)), {
    code: 'BAD_SPEC',
    message: /toSerializable/,
  });
});

test('a transform that works in neither direction is refused', (t) => {
  for (const hooks of [{}, { shouldTransform }, { toSerializable }, { fromSerializable: 1 }]) {
    t.throws(() => withHooks(hooks), { code: 'BAD_SPEC' });
  }
});
