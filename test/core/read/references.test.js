import test from 'ava';
import { Cursor } from '../../../core/read/cursor.ts';
import { createCodec, everyday } from '../../../index.ts';
import { argumentsOf } from '../../support/spies.js';

const codec = createCodec(everyday);

test('fast path: a reference that is repeated is looked up once', (t) => {
  const user = { id: 1 };
  const text = codec.stringify({ user, list: Array(100).fill(user) });
  let copy;
  const paths = argumentsOf(Cursor.prototype, 'seek', () => (copy = codec.parse(text)));
  t.deepEqual(paths, ['user']);
  t.true(copy.list.every((member) => member === copy.user));
});
