/** The document of a value without types, for a place where the bare value will not do. */
export function wrapRoot(data: unknown): object {
  // Most formats would drop `$: undefined`, which only the form with a table may lack.
  return data === undefined ? { $types: { $: {} } } : { $: data, $types: true };
}
