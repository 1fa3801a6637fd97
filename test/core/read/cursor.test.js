import test from 'ava';
import { Cursor } from '../../../core/read/cursor.ts';

test('fast path: the keys that a path shares with the last one are not read again', (t) => {
  let reads = 0;
  const inner = { a: 1, b: 2 };
  const cursor = new Cursor(
    {
      get outer() {
        return (reads++, inner);
      },
    },
    false,
  );
  t.true(cursor.seek('outer.a'));
  t.true(cursor.seek('outer.b'));
  t.deepEqual([cursor.holder, cursor.key, reads], [inner, 'b', 1]);
});
