// Damage that leaves the text JSON.
import { escapeKeyPathComponent } from '../../index.ts';
import { fieldNames, shortTexts, typeNames } from './corpus.js';

const KEYS = [
  ...['__proto__', 'constructor', 'prototype', 'toString', 'valueOf', 'toJSON', 'then', 'length'],
  ...['', "''", '.', '~0', '0', '1', '01', '-1', '4294967294', '4294967295'],
  ...['$', '$types', '$symbolKeys', '@t', '@r', '__typeson__type__'],
];

const VALUES = [
  ...[null, true, false, 0, 1, 2, 3, -1, 0.5, 255, 2 ** 31, 4e9, 2 ** 32, 2 ** 53, 1e308],
  ...['', ' ', '#', '#a', '#0', 'NaN', '-0', '1', '0x1', 'AA==', 'AAAA', 'A', '(', 'gg', '\ud800'],
  ...['Function', 'Object', 'AggregateError', 'TypesonPromise', '__proto__', '[[Set]]', '[[Map]]'],
  ...[[], {}, [[]], [null], [[1, 2]], { length: 4e9 }, { index: 0 }, { '@r': 0 }, { '': {} }],
];

const RESERVED_NAMES = ['#', '#', '#0', '#1', '#2', '#segments', 'constructor', '__proto__', ''];

const isObject = (value) => typeof value === 'object' && value !== null;
const isTable = (value) => isObject(value) && !Array.isArray(value);
const copy = (value) => JSON.parse(JSON.stringify(value ?? null));

function put(holder, key, value) {
  // A vast index would be a vast text.
  if (Array.isArray(holder) && !(key in holder && key !== 'length')) holder.push(value);
  else
    Object.defineProperty(holder, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
}

/** Lists the positions under `holder[key]`, that one first, each with its key path. */
function positionsFrom(holder, key) {
  const positions = [{ holder, key, path: '' }];
  for (const parent of positions) {
    const node = parent.holder[parent.key];
    for (const child of isObject(node) && positions.length < 200 ? Object.keys(node) : []) {
      const path = (parent.path && `${parent.path}.`) + escapeKeyPathComponent(child);
      if (parent.path || child !== '$types') positions.push({ holder: node, key: child, path });
    }
  }
  return positions;
}

/** Takes a document apart, as far as its damage lets. */
export function partsOf(top) {
  const { $types } = top.document ?? {};
  const isWrapped = isTable($types?.$);
  return {
    table: isWrapped ? $types.$ : isTable($types) ? $types : {},
    positions: isWrapped ? positionsFrom(top.document, '$') : positionsFrom(top, 'document'),
  };
}

const anyKey = (random) => random.pick(random.oneIn(2) ? KEYS : fieldNames);
const anyName = (random) => random.pick(random.oneIn(5) ? RESERVED_NAMES : typeNames);
const anyValue = (random) => copy(random.pick(VALUES));

function anyPath(random, positions) {
  const { path } = random.pick(positions);
  return random.oneIn(6) ? `${path}.${anyKey(random)}` : path;
}

/** Puts a value at a position, with `names` under the types that the position has. */
function plant({ table }, { holder, key, path }, value, names, keepsTypes) {
  put(holder, key, value);
  put(table, path, keepsTypes && Object.hasOwn(table, path) ? [names, table[path]].flat() : names);
}

const MUTATIONS = [
  function replaceValue(random, parts, { holder, key }) {
    put(holder, key, anyValue(random));
  },
  function nudgeValue(random, parts, { holder, key }) {
    const value = holder[key];
    if (typeof value === 'number')
      holder[key] = random.pick([value + 1, value - 1, value * 2, `${value}`]);
    else if (value?.slice && !isTable(value))
      holder[key] = value.slice(0, random.below(value.length + 1));
    else put(holder, key, [value]);
  },
  function removeValue(random, parts, { holder, key }) {
    if (Array.isArray(holder)) holder.splice(key, 1);
    else delete holder[key];
  },
  function addField(random, parts, { holder }) {
    put(holder, anyKey(random), anyValue(random));
  },
  function renameKey(random, { table }, { holder, key, path }) {
    const name = anyKey(random);
    put(holder, name, holder[key]);
    delete holder[key];
    put(
      table,
      path.replace(/[^.]*$/, () => escapeKeyPathComponent(name)),
      table[path],
    );
  },
  function copyValue(random, { positions }, { holder, key }) {
    const source = random.pick(positions);
    put(holder, key, copy(source.holder[source.key]));
  },
  function retype(random, { table, positions }) {
    put(table, anyPath(random, positions), random.oneIn(8) ? anyValue(random) : anyName(random));
  },
  function lengthenChain(random, { table }, { path }) {
    const names = [table[path] ?? anyName(random)].flat();
    names.splice(random.below(names.length + 1), 0, anyName(random));
    put(table, path, names);
  },
  function untype(random, { table }) {
    delete table[random.pick(['', ...Object.keys(table)])];
  },
  function refer(random, parts, position) {
    const name = random.oneIn(6) ? '#1' : '#';
    plant(parts, position, `#${anyPath(random, parts.positions)}`, name, random.oneIn(3));
  },
  function claimVastLength(random, parts, position) {
    const kept = random.oneIn(2) && position.holder[position.key];
    plant(parts, position, { ...(isObject(kept) && kept), length: 4e9 }, 'arrayNonindexKeys', true);
  },
  function graft(random, parts, position) {
    const other = partsOf({ document: JSON.parse(random.pick(shortTexts)) });
    const { holder, key, path } = random.pick(other.positions);
    for (const [typed, names] of Object.entries(other.table)) {
      if (path && !`${typed}.`.startsWith(`${path}.`)) continue;
      const rest = typed.slice(path.length).replace(/^\./, '');
      put(parts.table, [position.path, rest].filter(Boolean).join('.'), names);
    }
    put(position.holder, position.key, holder[key]);
  },
  function addSymbolKey(random, { positions }, position, { document }) {
    if (!isTable(document)) return;
    const key = random.pick([{ for: 'k' }, { wellKnown: 'match' }, { wellKnown: anyKey(random) }]);
    const entry = { key, value: 1, descriptor: anyValue(random) };
    document.$symbolKeys = { [anyPath(random, positions)]: [entry] };
  },
  function damageEnvelope(random, parts, position, { document }) {
    if (!isTable(document)) return;
    const key = random.pick(['$', '$types', '$symbolKeys']);
    if (random.oneIn(3)) delete document[key];
    else
      put(
        isTable(document.$types) && random.oneIn(2) ? document.$types : document,
        key,
        anyValue(random),
      );
  },
];

/** Gives the text with one change to its tree. */
export function mutateTree(random, text) {
  const top = { document: JSON.parse(text) };
  const parts = partsOf(top);
  // The root is left alone as a rule, since little of the document would remain.
  const position = random.pick(
    parts.positions.slice(parts.positions.length > 1 && !random.oneIn(10) ? 1 : 0),
  );
  random.pick(MUTATIONS)(random, parts, position, top);
  return JSON.stringify(top.document ?? null);
}
