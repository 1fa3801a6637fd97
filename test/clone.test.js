import test from 'ava';
import fc from 'fast-check';
import { clone, structuredClone as shim } from '../clone/index.ts';
import { build, compareWithNative, describe, recipe } from './clone/graphs.js';

test('the shim agrees with the native function on copies, getter calls and detaching', (t) => {
  const { cloned, refused } = compareWithNative(shim, structuredClone, { seed: 4, numRuns: 1500 });
  t.true(cloned > 1000);
  t.true(refused > 50);
});

/** Keeps the fields of the given forms, and drops the objects that `clone` shares. */
function restrict(plan, forms) {
  const nodes = plan.nodes.map((node) => ({
    ...node,
    kind: /function|weak|promise|iterator/.test(node.kind) ? 'object' : node.kind,
    fields: node.fields.filter(({ form }) => forms.includes(form)),
  }));
  return { ...plan, nodes };
}

function objectsIn(root) {
  const found = new Set([root]);
  for (const object of found) {
    const children = Reflect.ownKeys(object).map(
      (key) => Object.getOwnPropertyDescriptor(object, key).value,
    );
    if (object instanceof Map || object instanceof Set)
      children.push(...[...object.entries()].flat());
    if (ArrayBuffer.isView(object)) children.push(object.buffer);
    for (const child of children) if (Object(child) === child) found.add(child);
  }
  return found;
}

for (const [title, options, forms] of [
  ['by default', undefined, ['data', 'symbol']],
  ['with empty options', {}, ['data', 'symbol']],
  [
    'with preserveDescriptors',
    { preserveDescriptors: true },
    ['data', 'symbol', 'hidden', 'getter'],
  ],
]) {
  test(`clone makes an equal graph that shares no object, ${title}`, (t) => {
    fc.assert(
      fc.property(recipe, (plan) => {
        const { value, calls } = build(restrict(plan, forms));
        const copy = clone(value, options);
        const sources = objectsIn(value);
        return (
          calls.length === 0 &&
          describe(copy) === describe(value) &&
          ![...objectsIn(copy)].some((object) => sources.has(object))
        );
      }),
      { seed: 7, numRuns: 400 },
    );
    t.pass();
  });
}
