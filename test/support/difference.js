// Compares two graphs, identity included. It imports nothing, so that it runs in every runtime.

const tagOf = (value) => Object.prototype.toString.call(value).slice(8, -1);
const isObject = (value) => typeof value === 'object' && value !== null;

/** What an object holds beside its own properties. */
function innerState(value) {
  const tag = tagOf(value);
  if (ArrayBuffer.isView(value)) return [value.buffer, value.byteOffset, value.byteLength];
  if (tag.endsWith('ArrayBuffer')) {
    return [new Uint8Array(value).join(), value.resizable ?? value.growable, value.maxByteLength];
  }
  if (tag === 'Map') return [...value].flat(1);
  if (tag === 'Set') return [...value];
  if (tag === 'RegExp') return [value.source, value.flags];
  if (tag === 'Error') return [value.name, value.message, value.stack];
  if (['Date', 'Number', 'String', 'Boolean', 'BigInt'].includes(tag)) return [value.valueOf()];
  if (tag.startsWith('Intl.')) return [JSON.stringify(value.resolvedOptions())];
  if (tag.startsWith('Temporal.')) return [value.toString(), value.milliseconds];
  return Array.isArray(value) ? [value.length] : [];
}

const enumerableKeys = (value) => (ArrayBuffer.isView(value) ? [] : Object.keys(value));

/** Where an error was made. Bun keeps that in keys of its own. */
const LOCATION = /^(stack|line|column|sourceURL|originalLine|originalColumn)$/;

/** Errors hide their cause and more, and each engine lists those keys in its own order. */
const hiddenKeys = (value) =>
  tagOf(value) === 'Error'
    ? Object.getOwnPropertyNames(value)
        .filter((key) => !LOCATION.test(key) && !Object.keys(value).includes(key))
        .sort()
    : [];

/**
 * Describes the first difference between two graphs, or gives `undefined`.
 * `ignoreKeyOrder` is for documents whose keys were reordered.
 */
export function difference(actual, expected, { ignoreKeyOrder = false } = {}) {
  const twins = new Map();
  const used = new Set();
  const keysOf = (value) => [
    ...(ignoreKeyOrder ? enumerableKeys(value).sort() : enumerableKeys(value)),
    '|',
    ...hiddenKeys(value),
  ];
  for (const queue = [[actual, expected, '$']]; queue.length > 0;) {
    const [left, right, path] = queue.pop();
    if (!isObject(left) || !isObject(right)) {
      if (Object.is(left, right)) continue;
      const show = (value) => (isObject(value) ? tagOf(value) : `${typeof value} ${String(value)}`);
      return `${path}: ${show(left)} instead of ${show(right)}`;
    }
    if (twins.has(right) || used.has(left)) {
      if (twins.get(right) === left) continue;
      return `${path}: shared in one graph only`;
    }
    twins.set(right, left);
    used.add(left);
    if (
      tagOf(left) !== tagOf(right) ||
      Object.getPrototypeOf(left) !== Object.getPrototypeOf(right)
    ) {
      return `${path}: ${left.constructor?.name} instead of ${right.constructor?.name}`;
    }
    const [leftKeys, rightKeys] = [keysOf(left), keysOf(right)];
    if (JSON.stringify(leftKeys) !== JSON.stringify(rightKeys)) {
      return `${path}: keys ${leftKeys} instead of ${rightKeys}`;
    }
    const [leftState, rightState] = [innerState(left), innerState(right)];
    if (leftState.length !== rightState.length) return `${path}: another size`;
    const short = path.slice(-200);
    rightState.forEach((item, index) => queue.push([leftState[index], item, `${short}<${index}>`]));
    for (const key of rightKeys) {
      if (Object.hasOwn(right, key)) queue.push([left[key], right[key], `${short}.${key}`]);
    }
  }
  return undefined;
}
