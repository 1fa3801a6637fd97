import test from 'ava';
import { createCodec } from '../../index.ts';

test('fast path: a value meets only the tests whose `matches` allow for it', (t) => {
  const tested = [];
  const specFor = (Class) => ({
    matches: [Class.name],
    test: (value) => (tested.push(Class.name), value instanceof Class),
    replace: () => 0,
  });
  const codec = createCodec({ date: specFor(Date), map: specFor(Map), set: specFor(Set) });
  codec.stringify([new Map(), new Date(5), { a: [] }]);
  t.deepEqual(tested, ['Map', 'Date']);
});
