/** A document that holds one payload, at the path `v`. `inner` gives the types inside it. */
export function documentOf(type, payload, inner = {}) {
  const entries = Object.entries(inner).map(([path, name]) => [`v.${path}`, name]);
  return JSON.stringify({ v: payload, $types: { v: type, ...Object.fromEntries(entries) } });
}

export function listDocument(type, payloads) {
  const $types = Object.fromEntries(payloads.map((_, index) => [`v.${index}`, type]));
  return JSON.stringify({ v: payloads, $types });
}
