/**
 * Tells whether a value is of a Node class that its messages clone or transfer, such as BlockList
 * or FileHandle. Those look like a user's classes, but for a method under a symbol of Node's.
 */
export function hasNodeMessaging(value: object, ability: 'clone' | 'transfer'): boolean {
  const wanted = `messaging_${ability}_symbol`;
  for (let link = value; (link = Object.getPrototypeOf(link) as object);) {
    if (Object.getOwnPropertySymbols(link).some((key) => key.description === wanted)) return true;
  }
  return false;
}
