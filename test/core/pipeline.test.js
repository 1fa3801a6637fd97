import { readdirSync, readFileSync } from 'node:fs';
import test from 'ava';
import { LAYER_ORDER } from '../../core/layer-order.ts';
import { createPipeline } from '../../core/pipeline.ts';
import { createCodec, everyday } from '../../index.ts';

const bare = () => createPipeline({ pathOf: () => 'bare' });
const wrapping = (name) => ({ name, hooks: { pathOf: (next) => () => `${name}(${next()})` } });
const carrierOf = (layer) => ({ [layer.name]: { test: () => false, hints: { layers: [layer] } } });

test('the list gives the order, whichever layer joins first', (t) => {
  const [inner, outer] = [wrapping('jsonRules'), wrapping('replacer')];
  t.is(bare().with(inner).with(outer).steps.pathOf(), 'replacer(jsonRules(bare))');
  t.is(bare().with(outer).with(inner).steps.pathOf(), 'replacer(jsonRules(bare))');
});

test('a layer joins once, also if another copy of the package brings it too', (t) => {
  const pipeline = bare().with(wrapping('base64'));
  t.is(pipeline.with(wrapping('base64')), pipeline);
  t.true(pipeline.has('base64'));
  t.false(pipeline.has('observer'));
});

test('layers are composed when an engine is made, and no call composes them again', (t) => {
  let compositions = 0;
  const layer = { name: 'uncyclic', hooks: { leaf: (next) => (compositions++, next) } };
  const codec = createCodec([everyday, carrierOf(layer)]);
  const afterMaking = compositions;
  t.true(afterMaking > 0);
  codec.parse(codec.stringify([new Date(5)]));
  codec.deserialize(codec.serialize([new Date(5)]));
  createCodec([everyday, carrierOf(layer)]);
  t.is(compositions, afterMaking);

  // An option, and an error in the value, bring in further layers. That is done once as well.
  const write = () => codec.stringify([new Error('a')], { onUnsupported: 'omit' });
  write();
  const afterFirstCall = compositions;
  write();
  t.is(compositions, afterFirstCall);
});

test('each call has its own state of a layer', async (t) => {
  const counts = [];
  const layer = {
    name: 'uncyclic',
    createState: () => ({ leaves: 0 }),
    hooks: {
      leaf: (next) => (walk, place, value) => (
        walk.stateOf(layer).leaves++,
        next(walk, place, value)
      ),
      afterWalk: () => (walk) => counts.push(walk.stateOf(layer).leaves),
    },
  };
  const slow = { test: (value) => value instanceof Date, replaceAsync: async () => 0 };
  const codec = createCodec([{ slow }, carrierOf(layer)]);
  await Promise.all([[new Date()], [new Date(), new Date()]].map(codec.stringifyAsync));
  t.deepEqual(counts.sort(), [1, 2]);
});

test('docs/architecture.md lists each layer in its order, and each step', (t) => {
  const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
  const page = read('docs/architecture.md');
  const firstCells = (heading) => {
    const [section] = page.split(`\n## ${heading}\n`)[1].split('\n## ');
    return [...section.matchAll(/^\| `(\w+)` /gm)].map(([, name]) => name);
  };
  t.deepEqual(firstCells('The layers, in order'), [...LAYER_ORDER]);
  const { engine } = spiedWalk();
  t.deepEqual(firstCells('Steps and hooks'), Object.keys(engine.pipelines.text.steps));

  const rooms = ['core', 'types', 'channels', 'typeson', 'streams', 'indexeddb'];
  const source = rooms
    .flatMap((room) => readdirSync(room, { recursive: true }).map((path) => `${room}/${path}`))
    .filter((path) => path.endsWith('.ts'))
    .map(read)
    .join();
  for (const name of LAYER_ORDER) t.true(source.includes(`name: '${name}',`), name);
});

function spiedWalk() {
  let seen;
  const layer = { name: 'uncyclic', hooks: { beforeWalk: () => (walk) => (seen = walk) } };
  createCodec(carrierOf(layer)).stringify(1);
  return seen;
}
