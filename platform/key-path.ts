/** Escapes one key for a key path: `~` is `~0`, `.` is `~1`, `''` is doubled and no key is `''`. */
export function escapeKeyPathComponent(key: string): string {
  return key === ''
    ? "''"
    : key.replaceAll("''", "''''").replaceAll('~', '~0').replaceAll('.', '~1');
}

/** Undoes {@link escapeKeyPathComponent}. */
export function unescapeKeyPathComponent(component: string): string {
  return component === "''"
    ? ''
    : component.replaceAll('~1', '.').replaceAll('~0', '~').replaceAll("''''", "''");
}

/** Names a key path in a message. A very long one keeps its two ends. */
export function describePath(path: string): string {
  if (path === '') return 'the root';
  return `"${path.length > 200 ? `${path.slice(0, 100)}…${path.slice(-100)}` : path}"`;
}
