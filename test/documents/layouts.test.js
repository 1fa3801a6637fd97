import { readFileSync } from 'node:fs';
import test from 'ava';
import { createCodec, everyday, parse } from '../../index.ts';
import { difference } from '../support/difference.js';
import { jsonbOrder, reorder } from '../support/graphs.js';
import { layoutSamples } from './support/layout-samples.js';

const file = new URL('../fixtures/documents/layouts/typekeep.json', import.meta.url);
const documents = JSON.parse(readFileSync(file, 'utf8'));

for (const [name, { make, expect = make }] of Object.entries(layoutSamples)) {
  test(`reads the stored document with ${name}`, (t) => {
    for (const read of [parse, createCodec(everyday).parse]) {
      t.is(difference(read(documents[name]), expect()), undefined);
      const reordered = read(reorder(documents[name], jsonbOrder));
      t.is(difference(reordered, expect(), { ignoreKeyOrder: true }), undefined);
    }
  });
}

test('the stored documents have the forms that they stand for', (t) => {
  t.deepEqual(JSON.parse(documents['forward references']).users[0].links, [
    '#users.1',
    '#users.49',
  ]);
  t.is(JSON.parse(documents['segments for a long key']).$types.$[''], '#segments');
});
