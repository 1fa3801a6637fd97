// Every way in which today's code may differ from a release. Any other difference is a break.
//
// A row says why the old result was wrong, and `isCorrection` checks that the new one is right.
// `example` is a program that shows the difference, so that a row cannot outlive it.
import { difference } from '../support/difference.js';
import { outcomeDifference, runOn } from './compare.js';
import { inputOf } from './programs.js';
import { FIRST, SECOND } from './releases.js';
import { specialValues } from './values.js';

const example = (name, fields) => ({
  through: 'functions',
  form: 'text',
  setting: 'as the root',
  value: { name, make: specialValues[name] },
  ...fields,
});

const isAbout = ({ program }, ...names) => names.includes(program.value.name);
const givesInput = ({ now, input }) => !now.error && !difference(now.value, input);
const isAsSecondRelease = async ({ program, input, now }) =>
  !(await outcomeDifference(now, await runOn(SECOND, program, input)));
/** The program gives what it gave for an instance whose class has no getter. */
async function isAsEmptyInstance({ program, now }) {
  const input = inputOf({ ...program, value: { make: () => new (class Empty {})() } });
  return !(await outcomeDifference(now, await runOn(SECOND, program, input)));
}

export const differences = [
  {
    releases: [FIRST],
    what: 'a Buffer comes back as a Buffer',
    whyWrong: 'It came back as a Uint8Array, without its methods.',
    example: example('a Buffer'),
    isCorrection: (change) => isAbout(change, 'a Buffer') && isAsSecondRelease(change),
  },
  {
    releases: [FIRST],
    what: '`toJSON` is honoured under `standard`',
    whyWrong:
      'It wrote the fields that `toJSON` hides, wrote `{}` for private state, and refused a plain object for its method.',
    example: example('an instance with toJSON'),
    isCorrection: (change) =>
      isAbout(change, 'an instance with toJSON', 'private fields with toJSON', 'a plain toJSON') &&
      isAsSecondRelease(change),
  },
  {
    releases: [SECOND],
    what: '`errorFields` writes a getter that it names',
    whyWrong: 'The field was asked for by name, and left out.',
    example: example('a DOMException', { options: { errorFields: ['code'] } }),
    isCorrection: ({ program, summary }) =>
      program.options?.errorFields?.[0] === 'code' && /: keys \S*\bcode\b/.test(summary),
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
];

/** Gives the row that allows a change, if any. No row excuses a document that no longer opens. */
export async function allowanceFor(change) {
  if (change.part === 'document' && change.now.error) return undefined;
  for (const row of differences) {
    if (row.releases.includes(change.release) && (await row.isCorrection(change))) return row;
  }
  return undefined;
}
