// Seeded programs, as data, and the way to run one on any build of the package.
import fc from 'fast-check';
import { Box } from '../support/graphs.js';
import { FIRST } from './releases.js';
import { replacerPrograms } from './replacer-programs.js';
import { anyValue, Point, settings } from './values.js';

const ownTypes = {
  Box,
  Point: [(value) => value instanceof Point, ({ x, y }) => [x, y], ([x, y]) => new Point(x, y)],
};

const OPTIONS = [
  { htmlSafe: true },
  { errorStack: false },
  { errorFields: false },
  { errorFields: ['code'] },
  { onUnsupported: 'omit' },
  { onUnregistered: 'fields' },
  { onUnregistered: 'json' },
  { onUnregistered: 'throw' },
  { maxDepth: 4 },
];
const TYPESON_OPTIONS = [
  { cyclic: false },
  { iterateSymbols: true },
  { encapsulateObserver() {} },
  { encapsulateError: () => ({ substitute: 'lost' }) },
  { encapsulateError: () => ({ ignore: true }) },
  { optionOfMyOwn: 1 },
];

/** Each gives `write` and `read`. */
const INTERFACES = {
  functions(library, { options, form, space }, replacer) {
    if (form === 'tree') return { write: library.serialize, read: library.deserialize };
    const suffix = form === 'async text' ? 'Async' : '';
    return {
      write: (value) => library[`stringify${suffix}`](value, replacer, space, options),
      read: (text) => library[`parse${suffix}`](text, undefined, options),
    };
  },

  Typeson(library, { preset, options, form, space }, replacer) {
    const typeson = new library.Typeson(options).register([library[preset] ?? [], ownTypes]);
    const suffix = form.startsWith('async') ? 'Async' : 'Sync';
    return form.endsWith('tree')
      ? {
          write: (value) => typeson[`encapsulate${suffix}`](value),
          read: (tree) => typeson[`revive${suffix}`](tree),
        }
      : {
          write: (value) => typeson[`stringify${suffix}`](value, replacer, space),
          read: (text) => typeson[`parse${suffix}`](text),
        };
  },

  codec(library, { preset, options, form }) {
    const [test, replace, revive] = ownTypes.Point;
    const types = { Box: library.fieldsType(Box), Point: { test, replace, revive } };
    const codec = library.createCodec([library[preset], types], options);
    if (form === 'tree') return { write: codec.serialize, read: codec.deserialize };
    const suffix = form === 'async text' ? 'Async' : '';
    return { write: codec[`stringify${suffix}`], read: codec[`parse${suffix}`] };
  },

  clone: (library) => ({ write: (value) => value, read: (value) => library.clone(value) }),

  structuredClone: (library) => ({
    write: (value) => value,
    read: (value) => library.structuredClone(value),
  }),

  Replicator(library) {
    const replicator = new library.Replicator();
    return { write: (value) => replicator.encode(value), read: (text) => replicator.decode(text) };
  },
};

const oneOf = fc.constantFrom;
const optionsFrom = (list) =>
  fc.oneof(
    fc.constant({}),
    fc
      .array(oneOf(...list), { minLength: 1, maxLength: 2 })
      .map((parts) => Object.assign({}, ...parts)),
  );
const FORMS = ['text', 'text', 'async text', 'tree'];
const PRESETS = [
  'builtin',
  'standard',
  'structuredCloning',
  'structuredCloningThrowing',
  'universal',
];

const program = (through, fields) =>
  fc.record({
    through: oneOf(...through),
    value: anyValue,
    setting: oneOf(...Object.keys(settings)),
    ...fields,
  });

export const programKinds = {
  'the ready-made functions': program(['functions'], {
    form: oneOf('text', 'async text'),
    options: optionsFrom([...OPTIONS, ...TYPESON_OPTIONS]),
    space: oneOf(undefined, 2),
  }),
  'a Typeson': program(['Typeson'], {
    preset: oneOf(...PRESETS, 'no preset'),
    form: oneOf(...FORMS, 'async tree'),
    options: optionsFrom([...OPTIONS, ...TYPESON_OPTIONS]),
    space: oneOf(undefined, '\t'),
  }),
  'a codec': program(['codec', 'codec', 'codec', 'functions'], {
    preset: oneOf(...PRESETS, 'everyday'),
    form: oneOf(...FORMS),
    options: optionsFrom(OPTIONS),
  }),
  'the channels': program(['Typeson', 'codec'], {
    preset: oneOf('postmessage', 'socketio'),
    form: oneOf('tree'),
  }),
  'the copiers': program(['clone', 'structuredClone', 'Replicator'], {}),
  ...replacerPrograms,
};

/** The value of a program. All builds get the same one, since each error has a stack of its own. */
export const inputOf = ({ value, setting }) => settings[setting](value.make());

const SINCE_SECOND_RELEASE = ['errorStack', 'errorFields', 'onUnsupported', 'onUnregistered'];

/** Tells whether a release has all that a program uses. */
export function isWrittenFor(release, { through, form, options = {} }) {
  const isSerialize = through === 'functions' && form === 'tree';
  const hasNewOption = SINCE_SECOND_RELEASE.some((name) => name in options);
  return release !== FIRST || !(through === 'codec' || isSerialize || hasNewOption);
}

/** Gives the program's `{ write, read }` on a build. */
export function connect(library, program) {
  const { write, read } = INTERFACES[program.through](library, program, program.replacer?.make());
  return {
    write: program.preset === 'postmessage' ? (value) => structuredClone(write(value)) : write,
    read,
  };
}
