// Keeps a stream from making the reader call a `then`, as resolving a promise with it would.
import { defineOwn, isObject, type Fields } from '../../../platform/objects.js';
import { damaged } from '../format.js';

/** An empty key, `then`, or the escape of a letter, with which `then` can be spelled. All are rare. */
const SUSPECT = /""\s*:|"then"|\\u00[67]/;

const fieldsIn = (value: unknown): Fields => (isObject(value) ? (value as Fields) : {});

/**
 * Refuses a line that could itself be read as a thenable. `parseAsync` would call its `then`, or
 * wait for a promise that only a later line can settle.
 */
export function refuseTypedRoot(text: string): void {
  if (!SUSPECT.test(text)) return;
  const document = fieldsIn(JSON.parse(text));
  const types = fieldsIn(document.$types);
  const isWrapped = isObject(types.$) && !Array.isArray(types.$);
  const table = isWrapped ? (types.$ as Fields) : types;
  const data = fieldsIn(isWrapped ? document.$ : document);
  // In a deep graph, the line is the first of the segments.
  const [path, line] = table[''] === '#segments' ? ['0', fieldsIn(data[0])] : ['', data];
  if (path in table || 'then' in line) throw damaged('The line is no plain object of our fields.');
}

export function isThenable(value: unknown): value is Fields {
  return typeof (value as Fields | null | undefined)?.then === 'function';
}

/** Fulfils a promise with a value, whose `then` is hidden for the moment that it is looked for. */
export function fulfil(resolve: (value: unknown) => void, value: unknown): void {
  if (!isThenable(value)) return resolve(value);
  const own = Object.getOwnPropertyDescriptor(value, 'then');
  if (own ? !own.configurable : !Object.isExtensible(value)) {
    throw damaged('A promise cannot hold a frozen thenable.');
  }
  defineOwn(value, 'then', undefined);
  resolve(value);
  if (own) Object.defineProperty(value, 'then', own);
  else delete value.then;
}
