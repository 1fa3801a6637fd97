// Every way in which today's code may differ from a release. Any other difference is a break.
//
// A row says why the old result was wrong, and `isCorrection` checks that the new one is right.
// `example` is a program that shows the difference, so that a row cannot outlive it.
import { isDeepStrictEqual } from 'node:util';
import { applyToTree } from '../support/replacers.js';
import { outcomeDifference, runOn } from './compare.js';
import { inputOf } from './programs.js';
import { FIRST, SECOND } from './releases.js';
import { linkedTo, replacerNamed, treeOf } from './replacer-programs.js';
import { specialValues } from './values.js';

const example = (name, fields) => ({
  through: 'functions',
  form: 'text',
  setting: 'as the root',
  value: { name, make: specialValues[name] },
  ...fields,
});

const posted = { through: 'Typeson', preset: 'postmessage', form: 'tree' };
const isPosted = ({ program }) => program.preset === 'postmessage';

const withReplacer = (name, value) => ({ ...example(), value, replacer: replacerNamed(name) });

/** The result is what the replacer makes of the values themselves, by the steps of JSON. */
const isAsJson = ({ program, input, now }) =>
  program.value.isTree &&
  !now.error &&
  isDeepStrictEqual(now.value, applyToTree(input, program.replacer.make()));

const isAbout = ({ program }, ...names) => names.includes(program.value.name);
const isAs = async (build, { program, input, now }) =>
  !(await outcomeDifference(now, await runOn(build, program, input)));

function family() {
  const parent = { name: 'Ada' };
  parent.a = { parent };
  return { a: parent, b: parent };
}
/** The program gives what it gave for an instance whose class has no getter. */
async function isAsEmptyInstance({ program, now }) {
  const input = inputOf({ ...program, value: { make: () => new (class Empty {})() } });
  return !(await outcomeDifference(now, await runOn(SECOND, program, input)));
}

const postedFile = {
  releases: [FIRST, SECOND],
  what: 'a File keeps its name under `postmessage` in Node 20',
  whyWrong: 'It arrived as a Blob.',
  example: example('a File', posted),
  isCorrection: async (change) =>
    isPosted(change) &&
    isAbout(change, 'a File') &&
    !(await outcomeDifference(change.now, { value: change.input })),
};
const platformClonesFiles = structuredClone(new File([], 'a')) instanceof File;

export const differences = [
  ...(platformClonesFiles ? [] : [postedFile]),
  {
    releases: [FIRST],
    what: 'a Buffer comes back as a Buffer',
    whyWrong: 'It came back as a Uint8Array, without its methods.',
    example: example('a Buffer'),
    isCorrection: (change) => isAbout(change, 'a Buffer') && isAs(SECOND, change),
  },
  {
    releases: [FIRST],
    what: '`toJSON` is honoured under `standard`',
    whyWrong:
      'It wrote the fields that `toJSON` hides, wrote `{}` for private state, and refused a plain object for its method.',
    example: example('an instance with toJSON'),
    isCorrection: (change) =>
      isAbout(change, 'an instance with toJSON', 'private fields with toJSON', 'a plain toJSON') &&
      isAs(SECOND, change),
  },
  {
    releases: [SECOND],
    what: '`errorFields` writes a getter that it names',
    whyWrong: 'The field was asked for by name, and left out.',
    example: example('a DOMException', {
      through: 'codec',
      preset: 'universal',
      options: { errorFields: ['code'] },
    }),
    isCorrection: ({ program, summary }) =>
      program.value.name === 'a DOMException' &&
      program.options?.errorFields?.[0] === 'code' &&
      /: keys \S*\bcode\b/.test(summary),
  },
  {
    releases: [SECOND],
    what: 'an instance with a getter and no fields is written',
    whyWrong:
      'It was refused for hiding its state, though it has none. The first release wrote it.',
    example: example('a getter and no fields'),
    isCorrection: (change) =>
      isAbout(change, 'a getter and no fields') && isAsEmptyInstance(change),
  },
  {
    releases: [FIRST],
    what: 'the types follow what a replacer moves or changes',
    whyWrong:
      'The table described the value before the replacer. So a type was lost, or landed on another value, or the document did not open.',
    example: withReplacer(
      'filter nulls',
      treeOf(() => ({ b: [null, new Date(5), 7] })),
    ),
    isCorrection: (change) => change.program.replacer && isAsJson(change),
  },
  {
    releases: [SECOND],
    what: 'equal payloads of different types keep their own',
    whyWrong:
      'When a replacer moved a 0 beside an `undefined`, the two changed places, or the call was refused.',
    example: withReplacer(
      'sort and rename',
      treeOf(() => ({ retryCount: 0, deletedAt: undefined })),
    ),
    isCorrection: (change) => change.program.replacer && isAsJson(change),
  },
  {
    releases: [FIRST],
    what: 'a replacer may drop what a reference or a type needs',
    whyWrong: 'It wrote a document that could not be read.',
    example: withReplacer('drop a key', { name: 'a family', make: family }),
    isCorrection: (change) =>
      change.program.replacer &&
      change.then.error &&
      change.then.document &&
      !change.now.error &&
      isAs(SECOND, change),
  },
  {
    releases: [SECOND],
    what: 'a guard against cycles loses nothing',
    whyWrong: 'Each later occurrence of a shared object was dropped, which the first release kept.',
    example: withReplacer('guard against cycles', { name: 'a family', make: family }),
    isCorrection: (change) =>
      change.program.replacer?.name === 'guard against cycles' &&
      isAs('today', { ...change, program: { ...change.program, replacer: undefined } }),
  },
  {
    releases: [SECOND],
    what: 'links back to an object that a replacer has edited lead to the edit',
    whyWrong:
      'The call was refused as a cycle, or the links led to an unedited copy. The first release kept them.',
    example: withReplacer('stamp the root', { name: 'a message', make: () => linkedTo({}) }),
    isCorrection: (change) =>
      change.program.replacer?.name === 'stamp the root' && isAs(FIRST, change),
  },
  {
    releases: [FIRST, SECOND],
    what: 'a URL, URLSearchParams or Headers arrives under `postmessage`',
    whyWrong: 'It arrived as `{}`, or the platform refused the message.',
    example: example('a URL', posted),
    isCorrection: async (change) =>
      isPosted(change) &&
      isAbout(change, 'a URL', 'URLSearchParams', 'Headers') &&
      !(await outcomeDifference(change.now, { value: change.input })),
  },
  {
    releases: [FIRST, SECOND],
    what: 'a `Typeson` posts the `toJSON` result of an instance with only private fields',
    whyWrong: 'It arrived as `{}`.',
    example: example('private fields with toJSON', posted),
    isCorrection: (change) =>
      isPosted(change) &&
      isAbout(change, 'private fields with toJSON') &&
      isAs(SECOND, { ...change, program: { ...change.program, through: 'codec' } }),
  },
  {
    releases: [FIRST],
    what: 'a bare Blob is refused under `socketio` in Node',
    whyWrong: 'socket.io cannot read it there, and closed the connection.',
    example: example('a Blob', { ...posted, preset: 'socketio' }),
    isCorrection: (change) =>
      change.program.preset === 'socketio' &&
      isAbout(change, 'a Blob', 'a File') &&
      isAs(SECOND, change),
  },
  {
    releases: [FIRST],
    what: 'an error is written without a field that passes `maxDepth`',
    whyWrong: 'The error itself was lost, for the sake of a field that the program did not choose.',
    example: example('an error with fields', { options: { maxDepth: 1 } }),
    isCorrection: (change) =>
      change.then.error?.code === 'LIMIT_EXCEEDED' &&
      /\bfields\b/.test(change.then.error.path) &&
      isAs(SECOND, change),
  },
  {
    releases: [SECOND],
    what: "`onUnregistered: 'json'` is honoured beside `userObject`",
    whyWrong: 'The option was ignored, so the fields that `toJSON` hides were written.',
    example: example('an instance with toJSON', {
      through: 'codec',
      preset: 'structuredCloning',
      options: { onUnregistered: 'json' },
    }),
    isCorrection: (change) =>
      change.program.options?.onUnregistered === 'json' &&
      isAbout(change, 'an instance with toJSON', 'private fields with toJSON') &&
      isAs(SECOND, { ...change, program: { ...change.program, preset: 'standard' } }),
  },
  {
    releases: [FIRST],
    what: '`encapsulateError` is asked about a BigInt that has no type',
    whyWrong: 'The handler was passed over, and the call failed.',
    example: example('a plain getter', {
      through: 'Typeson',
      options: { encapsulateError: () => ({ ignore: true }) },
    }),
    isCorrection: (change) =>
      change.program.options?.encapsulateError &&
      /BigInt/.test(change.then.error?.message) &&
      isAs(SECOND, change),
  },
];

/** Gives the row that allows a change, if any. No row excuses a document that no longer opens. */
export async function allowanceFor(change) {
  if (change.part === 'document' && change.now.error) return undefined;
  for (const row of differences) {
    if (row.releases.includes(change.release) && (await row.isCorrection(change))) return row;
  }
  return undefined;
}
