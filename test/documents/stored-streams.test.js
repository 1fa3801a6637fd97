import { createReadStream, readFileSync } from 'node:fs';
import test from 'ava';
import { base64Blobs, fromStream, parse, standard, toStream, Typeson } from '../../index.ts';
import { difference } from '../support/difference.js';
import { base64Sample, outcomeOf, streamSamples } from './support/stream-samples.js';

const pathOf = (name) => new URL(`../fixtures/documents/streams/${name}`, import.meta.url);

for (const [name, make] of Object.entries(streamSamples)) {
  const path = pathOf(`${name}.jsonl`);

  test(`reads the stored stream of ${name}`, async (t) => {
    const outcome = await outcomeOf(await fromStream(createReadStream(path)));
    t.is(difference(outcome, await outcomeOf(make())), undefined);
  });

  test(`still writes the lines of ${name}`, async (t) => {
    let text = '';
    for await (const chunk of toStream(make())) text += chunk;
    // Between parts, the order of lines depends on timing.
    const linesIn = (lines) => lines.split('\n').sort();
    t.deepEqual(linesIn(text), linesIn(readFileSync(path, 'utf8')));
  });
}

test('reads the line that forgets a part', async (t) => {
  const rows = await fromStream(createReadStream(pathOf('forget.jsonl')));
  t.deepEqual((await outcomeOf(rows)).steps[0].value, { resolved: 'kept' });
});

test('reads and still writes the stored document of base64Blobs', async (t) => {
  const text = readFileSync(pathOf('base64-blobs.json'), 'utf8');
  t.is(difference(await outcomeOf(parse(text)), await outcomeOf(base64Sample())), undefined);
  const typeson = new Typeson().register([standard, base64Blobs]);
  t.deepEqual(JSON.parse(await typeson.stringifyAsync(base64Sample())), JSON.parse(text));
});
