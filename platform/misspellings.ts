/** Tells whether adding, dropping or changing at most `edits` letters turns one word into the other. */
function isWithin(a: string, b: string, edits: number): boolean {
  if (Math.abs(a.length - b.length) > edits) return false;
  if (a === b) return true;
  const [restA, restB] = [a.slice(1), b.slice(1)];
  if (a[0] === b[0]) return isWithin(restA, restB, edits);
  const left = edits - 1;
  return isWithin(restA, restB, left) || isWithin(restA, b, left) || isWithin(a, restB, left);
}

/**
 * Gives the name that a key misspells, by its case or by a letter or two. Short names have many
 * innocent neighbours, so they allow less: `callback` is no slip for `fallback`, nor `spec` for `sync`.
 */
export function nameMeantBy(key: string, names: readonly string[]): string | undefined {
  if (names.includes(key)) return undefined;
  const given = key.toLowerCase();
  return names.find(
    (name) =>
      (name.length > 8 || name[0] === given[0]) &&
      isWithin(given, name.toLowerCase(), name.length > 4 ? 2 : 1),
  );
}
