// Runs a program on a release and on today's code, and tells how the outcomes differ.
import { inspect } from 'node:util';
import * as today from '../../index.ts';
import { difference } from '../support/difference.js';
import { connect, inputOf, isWrittenFor } from './programs.js';
import { FIRST, loadRelease, SECOND } from './releases.js';

const builds = { [FIRST]: await loadRelease(FIRST), [SECOND]: await loadRelease(SECOND), today };

/** Gives `{ value }` or `{ error }`. A promise that a synchronous call gives is a value. */
async function attempt(program, action) {
  try {
    return { value: program.form?.startsWith('async') ? await action() : action() };
  } catch (error) {
    return { error };
  }
}

export async function runOn(build, program, input) {
  const library = builds[build];
  const written = await attempt(program, () => connect(library, program).write(input));
  if (written.error) return written;
  return { ...(await read(library, program, written.value)), document: written.value };
}

const read = (library, program, document) =>
  attempt(program, () => connect(library, program).read(document));

/** What `difference` does not look at: symbol keys, and the insides of web classes. */
async function hiddenStateOf(root) {
  const state = [];
  const reached = new Set([root]);
  for (const value of reached) {
    if (Object(value) !== value || ArrayBuffer.isView(value)) continue;
    if (value instanceof Blob) {
      state.push(value.type, value.name, value.lastModified, await value.arrayBuffer());
    } else if (value instanceof URL || value instanceof URLSearchParams) state.push(`${value}`);
    else if (value instanceof Headers) state.push([...value]);
    else if (value instanceof DOMException) state.push(value.name, value.message);
    else if (value instanceof Promise) state.push(await value);
    else {
      const symbols = Object.getOwnPropertySymbols(value).filter(Symbol.keyFor);
      state.push(...symbols.flatMap((symbol) => [symbol, value[symbol]]));
      const isCollection = value instanceof Map || value instanceof Set;
      for (const member of isCollection ? value.values() : Object.values(value))
        reached.add(member);
    }
  }
  return state;
}

export async function valueDifference(actual, expected) {
  return (
    difference(actual, expected) ??
    difference(await hiddenStateOf(actual), await hiddenStateOf(expected))
  );
}

const nameOf = ({ error }) => (error ? `${error.name} ${error.code ?? ''}` : 'a value');

/** Two refusals are the same if their names and codes are. Messages may get better. */
export async function outcomeDifference(now, then) {
  if (!now.error && !then.error) return valueDifference(now.value, then.value);
  if (nameOf(now) === nameOf(then)) return undefined;
  return `${nameOf(now)} instead of ${nameOf(then)}: ${(now.error ?? then.error).message}`;
}

/**
 * Lists the changes from a release to today: in the program as a whole (`'program'`), and in
 * reading what the release wrote (`'document'`). Gives `undefined` if the release cannot run it.
 */
export async function changesSince(release, program) {
  if (!isWrittenFor(release, program)) return undefined;
  const input = inputOf(program);
  const then = await runOn(release, program, input);
  const outcomes = { program: await runOn('today', program, input) };
  const isStored = !/clone/i.test(program.through) && !then.error;
  if (isStored) outcomes.document = await read(today, program, then.document);
  const changes = [];
  for (const [part, now] of Object.entries(outcomes)) {
    const summary = await outcomeDifference(now, then);
    if (summary) changes.push({ release, part, summary, program, input, then, now });
  }
  return changes;
}

export function describe({ release, part, summary, program, then, now }) {
  const { value, replacer, ...rest } = program;
  const show = (item) => inspect(item, { breakLength: Infinity, depth: 4 }).slice(0, 600);
  return [
    `The ${part} of ${release} now gives ${summary}`,
    `  program: ${show({ ...rest, replacer: replacer?.name })}`,
    `  value: ${value.name.slice(0, 1000)}`,
    `  written then: ${show(then.document)}`,
    `  written now: ${show(now.document)}`,
  ].join('\n');
}
