// Programs that give `stringify` a replacer or a key list.
import fc from 'fast-check';
import { Box, graphMakers } from '../support/graphs.js';
import { replacers } from '../support/replacers.js';

const isObject = (value) => typeof value === 'object' && value !== null;

/** These look at the values, or remember them. Each is made anew for a run. */
const makers = {
  'guard against cycles': () => {
    const seen = new WeakSet();
    return (_, value) =>
      !isObject(value) ? value : seen.has(value) ? undefined : (seen.add(value), value);
  },
  'stamp the root': () => (key, value) =>
    key === '' && value?.root ? { ...value, version: 1 } : value,
  'number the records': () => {
    let count = 0;
    return (_, value) => (isObject(value) && 'a' in value ? { ...value, number: count++ } : value);
  },
  'keep some graph keys': () => ['root', 'b', 'a', 'v', ''],
  'shout the text': () => (_, value) =>
    /^s\d/.test(value?.trim?.()) ? value.toUpperCase() : value,
};

export const replacerNamed = (name) => ({ name, make: makers[name] ?? (() => replacers[name]) });

const LEAVES = [null, 0, 1, 5, '5', 's1', true, undefined, undefined, NaN, -0, 5n];
const OBJECTS = [() => new Date(5), () => new Date(0), () => new Date(1.7e12)];

const { container: plans } = fc.letrec((tie) => ({
  member: fc.oneof({ maxDepth: 2 }, fc.constantFrom(...LEAVES, ...OBJECTS), tie('container')),
  container: fc.oneof(
    fc.array(tie('member'), { maxLength: 4 }),
    fc.dictionary(fc.constantFrom('b', 'a', 'c', '1'), tie('member'), { noNullPrototype: true }),
  ),
}));

const build = (plan) =>
  typeof plan === 'function'
    ? plan()
    : Array.isArray(plan)
      ? plan.map(build)
      : isObject(plan)
        ? Object.fromEntries(Object.entries(plan).map(([key, member]) => [key, build(member)]))
        : plan;

/** Lists and records of values whose payloads are primitives, many of them equal. */
export const treeOf = (make) => ({ name: `the tree ${fc.stringify(make())}`, make, isTree: true });

const programsOf = (value, names) =>
  fc.record({
    through: fc.constantFrom('functions', 'Typeson'),
    preset: fc.constant('builtin'),
    form: fc.constantFrom('text', 'text', 'async text'),
    setting: fc.constant('as the root'),
    space: fc.constantFrom(undefined, 1),
    replacer: fc.constantFrom(...names).map(replacerNamed),
    value,
  });

const shared = () => ({ name: 's1', at: new Date(5), a: new Box(1n) });
const graphs = fc.oneof(
  graphMakers(),
  graphMakers(['object', 'array', 'date', 'box', 'set']),
  fc.constant(((user) => () => ({ a: user, b: user, c: [user] }))(shared())),
);

export function linkedTo(root) {
  const message = { root, header: {} };
  message.header.message = message;
  return message;
}

export const replacerPrograms = {
  'replacers on trees': programsOf(
    plans.map((plan) => treeOf(() => ({ b: build(plan) }))),
    [...Object.keys(replacers), ...Object.keys(makers)],
  ),
  'replacers on graphs': programsOf(
    graphs.map((make) => ({
      name: `the graph ${fc.stringify(make)}`,
      make: () => linkedTo(make()),
    })),
    [
      'keep',
      'drop a key',
      'drop nulls',
      'redact',
      'look at this',
      'copy lists',
      'copy records',
      'sort entries',
      'omit by rest',
      'delete in place',
      'keep some graph keys',
      'guard against cycles',
      'stamp the root',
    ],
  ),
};
