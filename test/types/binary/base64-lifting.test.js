import test from 'ava';
import { builtin, createCodec, socketio, structuredCloning, Typeson } from '../../../index.ts';
import { fails } from '../../support/failures.js';
import { argumentsOf } from '../../support/spies.js';

const typeson = new Typeson().register(structuredCloning);
const bytes = (length, seed = 1) => Uint8Array.from({ length }, (_, index) => index * seed);

for (const [name, preset] of Object.entries({ builtin, socketio })) {
  test(`fast path: long base64 does not pass through JSON.parse, under ${name}`, (t) => {
    const codec = createCodec(preset);
    const value = { view: new Uint8Array(30_000).fill(7), buffer: new ArrayBuffer(30_000) };
    const text = codec.stringify(value);
    const parsed = argumentsOf(JSON, 'parse', () => t.deepEqual(codec.parse(text), value));
    t.true(parsed.length > 0 && parsed.every((part) => part.length < 400));
  });
}

test('damage in long base64 is reported as in any other text', async (t) => {
  const text = typeson.stringify({ view: bytes(30_000) });
  const withDamage = (damage) =>
    text.slice(0, 20_000) + damage + text.slice(20_000 + damage.length);
  for (const damage of ['*', '-', ' ', 'Ł', '====']) {
    fails(t, () => typeson.parse(withDamage(damage)), 'BAD_PAYLOAD', 'view');
  }
  const broken = `${'A'.repeat(20_000)}\n`;
  const malformed = [
    ...['\n', '\0', '"', '\\?'].map(withDamage),
    // No reviver reads these two.
    `{"a":"AAAA","b":{"index":0,"s":"${broken}"},"$types":{"a":"arraybuffer","b":"arraybuffer"}}`,
    `{"":"AAAA","s":"${broken}","$types":{"":"arraybuffer"}}`,
  ];
  for (const form of [...malformed, text.replace('","byteOffset', '"1,"byteOffset')]) {
    t.throws(() => typeson.parse(form), { instanceOf: SyntaxError });
    await t.throwsAsync(typeson.parseAsync(form), { instanceOf: SyntaxError });
  }
  t.deepEqual(typeson.parse(text.replaceAll('/', '\\/')), { view: bytes(30_000) });
});

test('a payload cannot claim the long text of another object', (t) => {
  const data = JSON.stringify({ own: { s: 'A'.repeat(20_000) }, buffer: { s: '\x010' } });
  const text = `${data.slice(0, -1)},"$types":{"buffer":"arraybuffer"}}`;
  fails(t, () => typeson.parse(text), 'BAD_PAYLOAD', 'buffer');
});
