import test from 'ava';
import { builtin, createCodec } from '../../../index.ts';

test('fast path: long base64 does not pass through JSON.stringify', (t) => {
  const codec = createCodec(builtin);
  const { stringify } = JSON;
  let longest = 0;
  JSON.stringify = (data) => {
    const text = stringify(data);
    longest = Math.max(longest, text.length);
    return text;
  };
  t.teardown(() => (JSON.stringify = stringify));
  const value = { view: new Uint8Array(30_000).fill(7), buffer: new ArrayBuffer(30_000) };
  const text = codec.stringify(value);
  t.true(longest > 0 && longest < 200);
  t.is(text, stringify(codec.serialize(value)));
});
