/** As in Node's receiver: each attachment is a Buffer at an odd place in a larger one. */
export function asBuffers(tree) {
  if (tree instanceof ArrayBuffer)
    return Buffer.from([9, ...new Uint8Array(tree), 9]).subarray(1, -1);
  if (typeof tree !== 'object' || tree === null) return tree;
  if (Array.isArray(tree)) return tree.map(asBuffers);
  return Object.fromEntries(Object.entries(tree).map(([key, value]) => [key, asBuffers(value)]));
}
