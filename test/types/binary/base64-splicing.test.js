import test from 'ava';
import { builtin, createCodec } from '../../../index.ts';
import { checkText } from '../../support/text-and-tree.js';

const bytes = (length, seed = 1) => Uint8Array.from({ length }, (_, index) => index * seed);
const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));

test.serial('fast path: long base64 does not pass through JSON.stringify', (t) => {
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

test('long bytes come back from every kind of place', (t) => {
  const view = bytes(30_000, 7);
  const text = 'QUJD'.repeat(9000);
  const values = [
    view,
    { view, window: view.subarray(5, 9), buffer: bytes(20_000).buffer, é: '名' },
    [new Map([[bytes(9000, 3), bytes(9001, 5)]]), bytes(3), new DataView(view.buffer)],
    // These are the user's own, and only look like the fields of payloads.
    { view, own: { encoded: text } },
    { view, own: { s: text, 'a"encoded': text } },
    { view, own: { encoded: `${text}"${text}` }, numbers: listOf(9000, Number) },
  ];
  for (const value of values) t.notThrows(() => checkText(value));
});
