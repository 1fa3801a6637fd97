// Prints a value with its types, much as a console does.
const LINE_WIDTH = 72;
const MAX_DEPTH = 30;
const MAX_MEMBERS = 100;
const MAX_OBJECTS = 2000;

const tagOf = (value) => Object.prototype.toString.call(value).slice('[object '.length, -1);
const keyText = (key) => (/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key));

function describePrimitive(value) {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  return Object.is(value, -0) ? '-0' : String(value);
}

/** Describes an object that holds no other values, or gives `undefined`. */
function describeLeaf(value, tag) {
  if (tag === 'Date') return `Date(${value.toJSON() ?? 'invalid'})`;
  if (tag === 'RegExp') return String(value);
  if (/^(String|Number|Boolean|BigInt)$/.test(tag))
    return `${tag}(${describePrimitive(value.valueOf())})`;
  if (/^(URL|Temporal\.)/.test(tag)) return `${tag}(${value})`;
  return undefined;
}

/** Gives the properties worth showing, with those that the class keeps out of `Object.entries`. */
function fieldsOf(value, tag) {
  if (tag.startsWith('Intl.')) return Object.entries(value.resolvedOptions());
  const keys = new Set(
    value instanceof Error ? ['message', 'cause', 'errors'].filter((key) => key in value) : [],
  );
  // This loop also finds the getters of a web class, such as a Blob's size.
  for (const key in value) if (typeof value[key] !== 'function') keys.add(key);
  return [...keys].map((key) => [key, value[key]]);
}

function enclose(open, members, close) {
  const line = `${open} ${members.join(', ')} ${close}`;
  if (members.length === 0) return open + close;
  if (line.length <= LINE_WIDTH && !line.includes('\n')) return line;
  return `${open}\n  ${members.join(',\n').replaceAll('\n', '\n  ')}\n${close}`;
}

export function describe(root) {
  /** Where each object was first shown. */
  const paths = new Map();

  function visit(value, path) {
    if (Object(value) !== value) return describePrimitive(value);
    if (paths.has(value)) return `<same as ${paths.get(value).join('.') || 'the root'}>`;
    if (path.length > MAX_DEPTH || paths.size > MAX_OBJECTS) return '…';
    paths.set(value, path);

    const tag = tagOf(value);
    const leaf = describeLeaf(value, tag);
    if (leaf) return leaf;

    const member = (inner, ...keys) => visit(inner, [...path, ...keys]);
    const list = (items, count, describeItem) => {
      const shown = [];
      for (const item of items) {
        if (shown.length === MAX_MEMBERS) return [...shown, `… ${count - MAX_MEMBERS} more`];
        shown.push(describeItem(item, shown.length));
      }
      return shown;
    };
    const field = ([key, inner]) => `${keyText(key)}: ${member(inner, key)}`;
    const pair = ([key, inner], index) => `${member(key, index, 0)} => ${member(inner, index, 1)}`;

    if (Array.isArray(value)) {
      const elements = list(value, value.length, (inner, index) =>
        index in value ? member(inner, index) : '<hole>',
      );
      const named = Object.entries(value).filter(([key]) => !/^\d+$/.test(key));
      return enclose('[', [...elements, ...list(named, named.length, field)], ']');
    }
    if (value instanceof Set) return enclose('Set {', list(value, value.size, member), '}');
    if (/^(Map|Headers|FormData)$/.test(tag)) {
      return enclose(`${tag} {`, list(value, [...value].length, pair), '}');
    }
    if (ArrayBuffer.isView(value) || tag.endsWith('ArrayBuffer')) {
      const numbers =
        'length' in value
          ? value
          : new Uint8Array(value.buffer ?? value, value.byteOffset, value.byteLength);
      return enclose(`${tag} [`, list(numbers, numbers.length, describePrimitive), ']');
    }
    const name = value instanceof Error ? value.name : tag;
    const fields = fieldsOf(value, tag);
    return enclose(name === 'Object' ? '{' : `${name} {`, list(fields, fields.length, field), '}');
  }

  return visit(root, []);
}
