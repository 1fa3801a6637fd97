// Runs inside workerd. Each export gives JSON, for workerd.test.js to judge.
import * as typekeep from '../../../dist/index.js';
import * as mini from '../../../dist/esm/mini/index.js';
import { refusedValues } from '../../fixtures/web-values.js';
import { checkMini } from '../../support/mini-checks.js';
import { keepValues, keptValues, outcomeOf, refuseValues } from '../../support/web/fixture-runs.js';
import { webDifference } from '../../support/web/web-difference.js';

const { clone, parse, stringify, stringifyAsync, structuredClone: shim } = typekeep;

const COMPARED = [URL, URLSearchParams, Headers, FormData, Blob, File, DOMException, CryptoKey];

/** The comparisons know web objects by their tags, so they borrow tags where workerd has none. */
function withTags(compare) {
  const untagged = COMPARED.filter(({ prototype }) => !(Symbol.toStringTag in prototype));
  return async (actual, expected) => {
    for (const { prototype, name } of untagged) prototype[Symbol.toStringTag] = name;
    try {
      return await compare(actual, expected);
    } finally {
      for (const { prototype } of untagged) delete prototype[Symbol.toStringTag];
    }
  };
}

export function keep() {
  for (const fixture of keptValues) fixture.compare = withTags(fixture.compare);
  return keepValues(typekeep, false);
}

export function refuse({ WASM }) {
  const fixture = (title) => refusedValues.find(({ name }) => name === title);
  // A worker may not compile WebAssembly. It is given modules.
  fixture('a WebAssembly.Module').make = () => [WASM];
  // Older compatibility dates hide these two.
  for (const need of ['WeakRef', 'FinalizationRegistry']) fixture(`a ${need}`).needs = [need];
  return refuseValues(typekeep);
}

export const miniFixtures = () => checkMini(mini, typekeep);

export const isTagged = () => Symbol.toStringTag in URL.prototype;

/** Says whether a copy is the source itself, or else a working one of the same class. */
async function fateOf(copier, source, read) {
  const { value: copy, error } = await outcomeOf(() => copier({ source }).source);
  if (error) return error.name === 'DataCloneError' ? 'refused' : `${error}`;
  if (copy === source) return 'shared';
  const isSame =
    copy instanceof source.constructor &&
    !(await webDifference(await read(copy), await read(source)));
  return isSame ? 'copied' : 'changed';
}

/** Gives what `clone`, the shim and `stringifyAsync` each do with host objects. */
export async function fates({ STORE }, context) {
  const form = new FormData();
  form.append('a', '1');
  const entries = (list) => [...list];
  const blob = async (value) => [value.type, value.name, await value.text()];
  const subjects = {
    URL: [new URL('https://example.com/?a=1'), ({ href }) => href],
    'URL subclass': [new (class extends URL {})('https://example.com/'), ({ href }) => href],
    URLSearchParams: [new URLSearchParams('a=1'), entries],
    Headers: [new Headers({ a: '1' }), entries],
    FormData: [form, entries],
    Blob: [new Blob(['x'], { type: 'a/b' }), blob],
    File: [new File(['x'], 'n.bin'), blob],
    DOMException: [new DOMException('m', 'AbortError'), (e) => [e.name, e.message, e.code]],
    Request: [new Request('https://example.com/'), ({ url }) => url],
    TextEncoder: [new TextEncoder()],
    HTMLRewriter: [new globalThis.HTMLRewriter()],
    iterator: [form.keys()],
    binding: [STORE],
    context: [context],
  };
  const results = {};
  for (const [name, [source, read]] of Object.entries(subjects)) {
    const { value: text, error } = await outcomeOf(() => stringifyAsync({ source }));
    results[name] = [
      await fateOf(clone, source, read),
      await fateOf(shim, source, read),
      error
        ? error.code
        : ((await webDifference(await read(parse(text).source), await read(source))) ?? 'kept'),
    ];
  }
  return results;
}

export async function refusalOfRequest() {
  const { error } = await outcomeOf(() => stringify({ a: new Request('https://example.com/') }));
  return error.message;
}

/** Classes of the user's, with a host's name or a place among the globals. */
export function usersClasses() {
  const { URL } = {
    URL: class {
      href = 'mine';
    },
  };
  globalThis.Money = class Money {
    cents = [5];
  };
  return [new URL(), new globalThis.Money()].map((source) => [
    clone(source) !== source && clone(source) instanceof source.constructor,
    shim(source),
    parse(stringify(source)),
  ]);
}
