import { isPlainObject } from '../../platform/objects.js';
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

function assemble(
  parts: Parts,
  replacer: JsonReplacer,
  space: JsonSpace,
  { dispatch }: Walker,
): string | undefined {
  const { data, typed, symbolKeys } = parts;
  const body = toJson(data, replacer, space);
  const isPlain = isPlainObject(data);
  // Looking at the text makes V8 copy it into one piece, so the data answers where it can.
  const isObjectText = !replacer && (isPlain || Array.isArray(data)) ? isPlain : body?.[0] === '{';
  // The keys of any other object come from its `toJSON`.
  const isReserved = isPlain
    ? hasReservedKey(data)
    : isObjectText && /"\$(types|symbolKeys)":/.test(body!);
  if (typed.length === 0 && !symbolKeys && !isReserved) return body;

  const isWrapped = isReserved || !isObjectText;
  const gap = space ? toJson([0], null, space)!.slice(2, -3) : '';
  const head = headOf(body, isWrapped, gap);
  const table = !gap && !symbolKeys && tableText(parts, dispatch.entryEndings);
  if (!table) return head + toJson(tablesOf(parts, isWrapped), null, space)!.slice(1);
  return `${head}"$types":${isWrapped ? `{"$":${table}}` : table}}`;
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
