import test from 'ava';
import { standard, Typeson } from '../../../../index.ts';
import { setUp } from '../../../../streams/deferred/derive.ts';
import { writingCodec } from '../../../../streams/deferred/write/writing-codec.ts';
import { linesOf } from '../support.js';

test('a derived codec is used again while the types and options stay the same', (t) => {
  const typeson = new Typeson().register(standard);
  const derived = (options) => writingCodec(setUp(typeson, options, []));
  t.is(derived({ errorStack: false }), derived({ errorStack: false }));
  t.not(derived({ errorStack: false }), derived({ errorStack: true }));
});

test("a Typeson's later types and options are seen", async (t) => {
  class Tag {
    text = '<';
  }
  const typeson = new Typeson().register(standard);
  const line = async () => (await linesOf(new Tag(), typeson))[0];
  t.notRegex(await line(), /Tag/);
  typeson.register({ Tag });
  t.regex(await line(), /<.*Tag/);
  typeson.options = { htmlSafe: true };
  t.notRegex(await line(), /</);
});
