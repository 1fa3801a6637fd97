import type { NamingStyle } from './options.js';

function parseStyle(style: NamingStyle = 'lower-camel'): [isUpper: boolean, separator: string] {
  const name = (style as { name?: string }).name ?? (style as string);
  if (!/^((lower|upper)[-_](camel|underscore)|lower[-_]hyphen)$/i.test(name)) {
    throw new TypeError(`Unknown naming style "${name}".`);
  }
  return [/^u/i.test(name), /l$/i.test(name) ? '' : /e$/i.test(name) ? '_' : '-'];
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
