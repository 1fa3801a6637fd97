// JSON replacers that rearrange data without looking at what its leaves are. So each can also run
// on the real values, which gives what a document written with it has to read back as.

const isList = Array.isArray;
const isRecord = (value) => Object.getPrototypeOf(value ?? 0) === Object.prototype;
const onLists = (change) => (_, value) => (isList(value) ? change(value) : value);
const onRecords = (change) => (_, value) => (isRecord(value) ? change(value) : value);
const onEntries = (change) =>
  onRecords((record) => Object.fromEntries(change(Object.entries(record))));
const byKey = ([a], [b]) => (a < b ? -1 : 1);

/** These end on any graph, cyclic ones too. */
export const everydayReplacers = {
  keep: (_, value) => value,
  'drop a key': (key, value) => (key === 'a' ? undefined : value),
  'drop an element': (key, value) => (key === '0' ? undefined : value),
  'drop nulls': (_, value) => (value === null ? undefined : value),
  redact: (key, value) => (key === 'b' ? true : value),
  'look at this'(key, value) {
    return this[key] === null ? false : value;
  },
  'filter nulls': onLists((list) => list.filter((element) => element !== null)),
  truncate: onLists((list) => list.slice(0, 2)),
  'skip the first': onLists((list) => list.slice(1)),
  'copy lists': onLists((list) => [...list]),
  'copy records': onRecords((record) => ({ ...record })),
  // eslint-disable-next-line no-unused-vars
  'omit by rest': onRecords(({ a, ...rest }) => rest),
  'add a constant': onRecords((record) => ({ ...record, added: 0 })),
  'sort entries': onEntries((entries) => entries.sort(byKey)),
  'sort keys': onRecords((record) =>
    Object.fromEntries(
      Object.keys(record)
        .sort()
        .map((key) => [key, record[key]]),
    ),
  ),
  'rename all keys': onEntries((entries) =>
    entries.map(([key, value]) => [/^\d+$/.test(key) ? key : `${key}_`, value]),
  ),
  'sort and rename': onEntries((entries) =>
    entries.sort(byKey).map(([key, value]) => [`${key}_`, value]),
  ),
  'rename a key': onRecords((record) => {
    const { a, ...rest } = record;
    return 'a' in record ? { ...rest, renamed: a } : record;
  }),
  wrap: (key, value) => (key === 'a' ? { wrapped: value } : value),
  'wrap a list': (key, value) => (key === 'b' ? [null, value] : value),
  'delete in place': onRecords((record) => (delete record.a, record)),
  'rename in place': onRecords((record) => {
    if (Object.hasOwn(record, 'a')) record.renamed = record.a;
    delete record.a;
    return record;
  }),
  'keep some keys': ['a', 'b', '1', '', '$types', '#'],
};

export const replacers = {
  ...everydayReplacers,
  reverse: onLists((list) => [...list].reverse()),
  'reverse in place': onLists((list) => list.reverse()),
  'shift in place': onLists((list) => (list.shift(), list)),
  'unshift in place': onLists((list) => (list.unshift(true), list)),
  'every second': onLists((list) => list.filter((_, index) => index % 2)),
  'swap two fields': onRecords((record) =>
    'a' in record && 'b' in record ? { ...record, a: record.b, b: record.a } : record,
  ),
  'swap in place': onRecords((record) => {
    if ('a' in record && 'b' in record) [record.a, record.b] = [record.b, record.a];
    return record;
  }),
  'merge a child': onRecords((record) =>
    isRecord(record.a) ? { ...record, ...record.a } : record,
  ),
  flatten: onLists((list) => list.flat()),
  'values only': onRecords(Object.values),
  unwrap: onRecords((record) => (Object.hasOwn(record, 'a') ? record.a : record)),
  'take a sibling'(key, value) {
    return key === 'a' && Object.hasOwn(this, 'b') ? this.b : value;
  },
  'set a sibling'(key, value) {
    if (key === 'a' && Object.hasOwn(this, 'b')) this.b = this.a;
    return value;
  },
  'copy the rows': onLists((list) =>
    list.filter((row) => row !== null).map((row) => (isRecord(row) ? { ...row } : row)),
  ),
};

/** What `JSON.stringify` would make of a tree, if it could keep each leaf as it is. */
export function applyToTree(root, replacer) {
  const LEFT_OUT = Symbol();
  const UNDEFINED = Symbol();
  const hide = (value) =>
    isList(value)
      ? value.map(hide)
      : isRecord(value)
        ? Object.fromEntries(Object.entries(value).map(([key, member]) => [key, hide(member)]))
        : value === undefined
          ? UNDEFINED
          : value;
  const write = (holder, key) => {
    const value = isList(replacer) ? holder[key] : replacer.call(holder, key, holder[key]);
    if (isList(value)) {
      return Array.from(value, (_, index) => write(value, `${index}`)).map((element) =>
        element === LEFT_OUT ? null : element,
      );
    }
    if (!isRecord(value))
      return value === undefined ? LEFT_OUT : value === UNDEFINED ? undefined : value;
    const keys = isList(replacer)
      ? replacer.filter((name) => Object.hasOwn(value, name))
      : Object.keys(value);
    return Object.fromEntries(
      keys.map((name) => [name, write(value, name)]).filter(([, member]) => member !== LEFT_OUT),
    );
  };
  return write({ '': hide(root) }, '');
}
