import test from 'ava';
import { builtin, createCodec, socketio } from '../../../index.ts';
import { argumentsOf } from '../../support/spies.js';

for (const [name, preset] of Object.entries({ builtin, socketio })) {
  test(`fast path: long base64 does not pass through JSON.parse, under ${name}`, (t) => {
    const codec = createCodec(preset);
    const value = { view: new Uint8Array(30_000).fill(7), buffer: new ArrayBuffer(30_000) };
    const text = codec.stringify(value);
    const parsed = argumentsOf(JSON, 'parse', () => t.deepEqual(codec.parse(text), value));
    t.true(parsed.length > 0 && parsed.every((part) => part.length < 400));
  });
}
