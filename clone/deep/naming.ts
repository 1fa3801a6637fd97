import type { NamingStyle } from './options.js';

type Style = [isUpper: boolean, separator: string];

const STYLES: Record<string, Style | undefined> = {
  'lower-camel': [false, ''],
  'upper-camel': [true, ''],
  'lower-underscore': [false, '_'],
  'upper-underscore': [true, '_'],
  'lower-hyphen': [false, '-'],
};

function parseStyle(style: NamingStyle = 'lower-camel'): Style {
  const name = `${(style as { name?: string }).name ?? style}`;
  const found = STYLES[name.toLowerCase().replace('_', '-')];
  // A name such as "constructor" finds what the table inherits.
  if (Array.isArray(found)) return found;
  throw new TypeError(`Unknown naming style "${name}". Use ${Object.keys(STYLES).join(', ')}.`);
}

/** Makes the function that takes a key from one naming style to another. */
export function keyConverter(source?: NamingStyle, target?: NamingStyle): (key: string) => string {
  const [wasUpper, from] = parseStyle(source);
  const [isUpper, to] = parseStyle(target);
  // Only a lone separator between words counts, so `_id` and `a__b` lose nothing.
  const boundary = new RegExp(
    from ? `(?<=[^${from}])${from}(?=[^${from}])|(?<=\\p{Ll})(?=\\p{Lu})` : '(?=\\p{Lu})',
    'u',
  );
  const recase = (word: string, index: number): string =>
    to && isUpper
      ? word.toUpperCase()
      : word
          .toLowerCase()
          .replace(/^./u, (first) => (!to && (isUpper || index) ? first.toUpperCase() : first));
  return (key) =>
    from === to && wasUpper === isUpper ? key : key.split(boundary).map(recase).join(to);
}
