import { isPlainObject, type Fields } from '../../platform/objects.js';
import { TypesonError } from '../errors.js';
import { hasReservedKey } from '../format.js';
import { tablesOf, toParts, type Parts } from './document.js';
import type { Place } from './place.js';
import { tableText } from './table-text.js';
import type { Walker } from './walker.js';

/** The second argument of `JSON.stringify`. */
export type JsonReplacer =
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in `JSON.stringify`
  ((this: any, key: string, value: any) => any) | (string | number)[] | null | undefined;

/** The third argument of `JSON.stringify`. */
export type JsonSpace = number | string | null | undefined;

/** With so many entries, a document is large beside the calls for so many members. */
const MANY_ENTRIES = 1000;
const MOST_MEMBERS = 32;

const toJson = (value: unknown, replacer: JsonReplacer, space: JsonSpace): string | undefined =>
  JSON.stringify(value, replacer as null, space ?? undefined);

/** `JSON.stringify` refuses a bigint without saying where it is. */
function explainBigInt(walker: Walker, cause: unknown): unknown {
  if (!(cause instanceof TypeError) || 'toJSON' in BigInt.prototype) return cause;
  for (let place: Place | undefined = walker.root; place; place = place.next) {
    if (typeof place.value !== 'bigint') continue;
    const path = walker.paths.of(place);
    const message = 'JSON cannot hold a BigInt. Register the bigint type.';
    return new TypesonError('UNSUPPORTED_VALUE', message, { path, cause });
  }
  return cause;
}

/** The text of a document up to its tables, given that of its data. */
function headOf(body: string | undefined, isWrapped: boolean, gap: string): string {
  if (body === undefined) return '{';
  if (!isWrapped) return body === '{}' ? '{' : `${body.slice(0, gap ? -2 : -1)},`;
  return gap ? `{\n${gap}"$": ${body.replaceAll('\n', () => `\n${gap}`)},` : `{"$":${body},`;
}

/**
 * Like {@link headOf} for a large plain object of few keys. To cut the brace off its text, V8
 * would first copy all of that into one piece.
 */
function headByMembers(data: Fields): string | undefined {
  const keys = Object.keys(data);
  if (keys.length > MOST_MEMBERS || 'toJSON' in data) return undefined;
  let head = '{';
  for (const key of keys) {
    const value = data[key];
    const member =
      (Array.isArray(value) || isPlainObject(value)) && !('toJSON' in (value as object))
        ? `${JSON.stringify(key)}:${JSON.stringify(value)}`
        : JSON.stringify({ [key]: value }).slice(1, -1);
    if (member) head += `${member},`;
  }
  return head;
}

function withTables(
  head: string,
  parts: Parts,
  isWrapped: boolean,
  gap: string,
  { dispatch }: Walker,
): string {
  const table = !gap && !parts.symbolKeys && tableText(parts, dispatch.entryEndings);
  if (!table) return head + toJson(tablesOf(parts, isWrapped), null, gap)!.slice(1);
  return isWrapped ? `${head}"$types":{"$":${table}}}` : `${head}"$types":${table}}`;
}

function assemble(
  parts: Parts,
  replacer: JsonReplacer,
  space: JsonSpace,
  walker: Walker,
): string | undefined {
  const { data, typed, symbolKeys } = parts;
  const isPlain = isPlainObject(data);
  if (typed.length > MANY_ENTRIES && isPlain && !replacer && !space && !hasReservedKey(data)) {
    const head = headByMembers(data as Fields);
    if (head) return withTables(head, parts, false, '', walker);
  }
  const body = toJson(data, replacer, space);
  // Looking at the text makes V8 copy it into one piece, so the data answers where it can.
  const isObjectText = !replacer && (isPlain || Array.isArray(data)) ? isPlain : body?.[0] === '{';
  // The keys of any other object come from its `toJSON`.
  const isReserved = isPlain
    ? hasReservedKey(data)
    : isObjectText && /"\$(types|symbolKeys)":/.test(body!);
  if (typed.length === 0 && !symbolKeys && !isReserved) return body;

  const isWrapped = isReserved || !isObjectText;
  const gap = space ? toJson([0], null, space)!.slice(2, -3) : '';
  return withTables(headOf(body, isWrapped, gap), parts, isWrapped, gap, walker);
}

function escapeForHtml(text: string): string {
  return text.replace(
    /[<>&\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The document as text. The replacer sees the data alone, so it cannot damage `$types`. */
export function toText(
  walker: Walker,
  replacer: JsonReplacer,
  space: JsonSpace,
): string | undefined {
  const parts = toParts(walker);
  const write = (): string | undefined => {
    const text = assemble(parts, replacer, space, walker);
    return text && walker.options.htmlSafe ? escapeForHtml(text) : text;
  };
  if (replacer) return write();
  try {
    return walker.base64 ? walker.base64.around(write) : write();
  } catch (error) {
    throw explainBigInt(walker, error);
  }
}
