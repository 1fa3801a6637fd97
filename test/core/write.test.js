import test from 'ava';
import { createCodec, everyday, stringify } from '../../index.ts';
import { fails } from '../support/failures.js';
import { Box } from '../support/graphs.js';

test("onUnsupported: 'omit' drops what an asynchronous type refuses, and hides no other failure", async (t) => {
  const box = { test: (value) => value instanceof Box, replaceAsync: async ({ v }) => v() };
  const codec = createCodec([everyday, { box }], { onUnsupported: 'omit' });
  const refused = () => new Box(() => stringify(Symbol()));
  t.is(await codec.stringifyAsync({ a: refused(), b: [refused()], c: 1 }), '{"b":[null],"c":1}');

  const failure = new Error('mine');
  await t.throwsAsync(codec.stringifyAsync([new Box(() => Promise.reject(failure))]), {
    is: failure,
  });
});

test('two instances whose toJSON give each other are refused', (t) => {
  const aliasOf = (target) =>
    new (class {
      toJSON() {
        return target();
      }
    })();
  const first = aliasOf(() => second);
  const second = aliasOf(() => first);
  fails(t, () => stringify({ first }), 'CYCLE', 'first', /leads back/);
});
