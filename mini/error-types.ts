// Errors. The payload has the standard keys at its top, the enumerable properties in `fields`,
// and the other own properties in `hidden`.
import { check, type State, type Type, type WritingState } from './type.js';
import { define, globalClass, isInstance, isPlainObject, tagOf, type Fields } from './values.js';

/** The only classes that a document can ask for. `Error` is last, since all the others extend it. */
const CLASSES = [
  'Type',
  'Range',
  'Syntax',
  'Reference',
  'Eval',
  'URI',
  'Aggregate',
  'Suppressed',
  'Internal',
  '',
].map((kind) => `${kind}Error`);

/** These are standard even where a program has set them. */
const MAIN_KEYS = ['name', 'message', 'cause', 'stack'];
const STANDARD_KEYS = [...MAIN_KEYS, 'fileName', 'lineNumber', 'columnNumber', 'errors'];

/** The stack, and the keys in which Firefox, Safari and Bun repeat its first line. */
const STACK_KEY = /^(stack|fileName|sourceURL|(original)?(line|column)(Number)?)$/i;

/**
 * Tells whether a value is part of a running program, and no data. An error is often the only
 * trace of a failure, so a callback or a socket in it is left out rather than refused.
 */
export function isLive(value: unknown): boolean {
  // A Node stream, request or socket has the first, and an event target the second.
  const method =
    (value as Fields | undefined)?.pipe ?? (value as Fields | undefined)?.dispatchEvent;
  return typeof method === 'function' || /^Weak|^Promise$|Function$|^Symbol$/.test(tagOf(value));
}

function replace(error: Fields, state: WritingState): Fields {
  const { errorStack = true, errorFields = true } = state.options;
  const listed = Array.isArray(errorFields) ? errorFields : [];
  const payload: Fields = { name: error.name };
  // An error of another realm is of none of our classes. A reader then goes by its name.
  if (error instanceof Error) payload.class = CLASSES.find((name) => isInstance(error, name));
  const inherited = STANDARD_KEYS.filter((key) => error[key]);
  for (const key of [...Object.getOwnPropertyNames(error), ...inherited, ...listed]) {
    const { enumerable, get } = Object.getOwnPropertyDescriptor(error, key) ?? {};
    const isStandard = (enumerable ? MAIN_KEYS : STANDARD_KEYS).includes(key);
    // A getter that is not enumerable is the machinery of a class, unless it is asked for.
    const isWanted = listed.includes(key) || (errorFields === true && (enumerable || !get));
    const isStack = (isStandard || !enumerable) && STACK_KEY.test(key);
    if ((isStack && !errorStack) || !(isStandard || (isWanted && key in error))) continue;
    const value = error[key];
    // Methods go here already, or a `toJSON` among them would stand for all of `fields`.
    if (typeof value === 'function') continue;
    if (enumerable) define((payload.fields ??= {}), key, value);
    // At the top, a reader would take an empty message or an undefined cause for none.
    else if (isStandard && value) payload[key] = value;
    else define((payload.hidden ??= {}), key, value);
  }
  return payload;
}

function create(className: string): object {
  const Class = (CLASSES.includes(className) && globalClass(className)) || Error;
  // An AggregateError needs a list. All that the constructor sets goes, such as the reader's stack.
  const error = new Class([] as never) as Fields;
  for (const key of Object.getOwnPropertyNames(error)) delete error[key];
  return error;
}

function fill(error: Fields, payload: Fields, state: State): void {
  check('name' in payload || 'message' in payload, state);
  const { fields = {}, hidden = {} } = payload as Record<string, Fields>;
  for (const table of [fields, hidden]) {
    // If errors could share a table, a short document could have a long one copied many times.
    check(isPlainObject(table) && !state.seen.has(table), state);
    state.seen.set(table, true);
  }
  // A name or message that the class gives anyway is not made an own property.
  for (const key of STANDARD_KEYS) {
    if (payload[key] !== undefined && payload[key] !== error[key] && !(key in fields)) {
      define(error, key, payload[key], false);
    }
  }
  for (const key of Object.keys(hidden)) define(error, key, hidden[key], false);
  for (const key of Object.keys(fields)) {
    // The full import writes `null` for a field whose value stands at the top.
    const isAtTop = fields[key] === null && STANDARD_KEYS.includes(key);
    const value = isAtTop ? (payload[key] ?? null) : fields[key];
    define(error, key, value);
  }
}

export const errorTypes: Type[] = [
  {
    name: 'error',
    // A DOMException would lose its class and its code.
    test: (value, tag) => isInstance(value, 'Error') && tag !== 'DOMException',
    replace,
    create: (payload) => create(payload.class ?? payload.name),
    fill,
  },
  // The full import also writes `typeerror` and the like. Here they are only read.
  ...CLASSES.map((name) => ({ name: name.toLowerCase(), create: () => create(name), fill })),
];
