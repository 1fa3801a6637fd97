// Grows small documents to a given size, in ways that could cost a reader more than their length.
import { replicatorTexts, shortTexts } from './corpus.js';
import { partsOf } from './mutate-tree.js';
import { pngUrl } from './pictures.js';

const listOf = (length, make) => Array.from({ length: Math.max(1, length) }, (_, at) => make(at));
const join = (...paths) => paths.filter((path) => path !== '').join('.');
const tableOf = (count, entry) => Object.fromEntries(listOf(count, entry));
const wrapped = (data, table) => JSON.stringify({ $: data, $types: { $: table } });

/** Gives a value of the same kind with about `size` characters. */
function inflate(value, size) {
  if (typeof value === 'string') return (value || 'a').repeat(size / (value.length || 1));
  if (typeof value !== 'object' || value === null) return value;
  const members = Object.values(value);
  const count = size / (JSON.stringify(members).length + 8);
  const member = (at) => members[at % members.length] ?? 0;
  return Array.isArray(value)
    ? listOf(count, member)
    : { ...tableOf(count, (at) => [`k${at}`, member(at)]), ...value };
}

/** A document of the corpus, taken apart, and one of its positions. */
function sample(random) {
  const top = { document: JSON.parse(random.pick(shortTexts)) };
  const { table, positions } = partsOf(top);
  const [{ holder, key }] = positions;
  if (holder === top) delete top.document?.$types;
  return { table, positions, position: random.pick(positions), data: () => holder[key] ?? null };
}

/** Lists copies of a sample, with references that stay inside each copy or lead into the first. */
function repeat({ table, positions, data }, size, { first, sharesTargets }) {
  const references = positions
    .filter(({ path }) => /^#\d*$/.test([table[path]].flat()[0]))
    .map((position) => [position, `${position.holder[position.key]}`.slice(1)]);
  const [copies, all] = [[], {}];
  for (let at = 0, length = 0; length < size; at++) {
    const home = sharesTargets ? '0' : `${at}`;
    for (const [{ holder, key }, target] of references) holder[key] = `#${join(home, target)}`;
    if (at === 1) first?.();
    copies.push(JSON.stringify(data()));
    length += copies[at].length + 1;
    for (const [path, names] of Object.entries(table)) {
      all[join(`${at}`, path)] = names;
      length += `${at}${path}${names}`.length + 7;
    }
  }
  return `{"$":[${copies}],"$types":{"$":${JSON.stringify(all)}}}`;
}

const nestedText = (key, levels, inside) =>
  `{${JSON.stringify(key)}:`.repeat(levels) + inside + '}'.repeat(levels);

function legacySample(random) {
  const [value, ...entries] = JSON.parse(random.pick(replicatorTexts));
  return [Array.isArray(value) ? random.pick(value) : value, entries];
}

/** The parts of a pattern that take an engine longest to parse, for their length. */
const PATTERN_PARTS =
  String.raw`\p{L} \P{scx=Han} \p{Basic_Emoji} \p{RGI_Emoji_Flag_Sequence} \w [\W]
  [\p{L}\p{N}] [^\P{Ll}] [\0-\uffff] [Ḁ-῿] [a-z] (a)\1`.split(/\s+/);

/** A list of values of one type, as many as fit in about `size` characters. */
function typedList(type, size, payloadAt) {
  const count = size / (JSON.stringify(payloadAt(0)).length + type.length + 12);
  return wrapped(
    listOf(count, payloadAt),
    tableOf(count, (at) => [at, type]),
  );
}

/** Each takes the dice and a size in characters, and gives a text of about that size. */
export const GROWTHS = {
  repeats: (random, size) => repeat(sample(random), size, { sharesTargets: random.oneIn(2) }),

  'one large part'(random, size) {
    const { table, position, data } = sample(random);
    position.holder[position.key] = inflate(position.holder[position.key], size);
    return wrapped(data(), table);
  },

  'one large part that all copies share'(random, size) {
    const parts = sample(random);
    const { holder, key, path } = parts.position;
    holder[key] = inflate(holder[key], size / random.pick([2, 20, 200]));
    const first = () => {
      for (const typed of Object.keys(parts.table)) {
        if (`${typed}.`.startsWith(`${path}.`)) delete parts.table[typed];
      }
      holder[key] = `#${join('0', path)}`;
      parts.table[path] = '#';
    };
    return repeat(parts, size, { first });
  },

  'one payload for many values'(random, size) {
    const { table, positions } = sample(random);
    const { holder, key, path } = random.pick([
      positions[0],
      ...positions.filter((each) => table[each.path]),
    ]);
    const payload = holder[key] ?? null;
    const part =
      typeof payload === 'object' && payload && random.pick([0, ...Object.keys(payload)]);
    const large = part
      ? { ...payload, [part]: inflate(payload[part], size / 2) }
      : inflate(payload, size / 2);
    const count = size / 70;
    const names = ['#', table[path] ?? []].flat();
    return wrapped(
      [large, ...listOf(count, () => '#0')],
      tableOf(count, (at) => [at + 1, names]),
    );
  },

  'long keys'(random, size) {
    const key = random.pick(['k', '~', "'", 'é']).repeat(random.pick([100, 4000, 17000]));
    const path = key.replaceAll('~', '~0').replaceAll("''", "''''");
    const count = size / (path.length + 20);
    return wrapped(
      { [key]: listOf(count, () => 5) },
      tableOf(count, (at) => [`${path}.${at}`, 'date']),
    );
  },

  'references into one chain of types'(random, size) {
    const length = Math.floor(size / 30);
    const count = size / 50;
    const table = tableOf(count, (at) => [at + 1, `#${random.below(length)}`]);
    table[0] = listOf(length, () => random.pick(['userObject', 'Point']));
    return wrapped([{}, ...listOf(count, () => '#0')], table);
  },

  'references to references'(random, size) {
    const count = Math.floor(size / 24);
    const step = random.pick([1, -1]);
    const data = listOf(count, (at) => `#${at + step < 0 ? count : at + step}`);
    return wrapped(
      [...data, {}],
      tableOf(count, (at) => [at, '#']),
    );
  },

  'dead paths'(random, size) {
    const key = random.pick(['', '', 'a', 'a.a']);
    const data = nestedText(key, random.pick([30, 1000, Math.floor(size / 20)]), '0');
    const path = `${key}.`.repeat(random.pick([0, 0, 3, 40, 2000]));
    const table = tableOf((size - data.length) / (path.length + 12), (at) => [`${path}${at}`, 'x']);
    return `{"$":${data},"$types":{"$":${JSON.stringify(table)}}}`;
  },

  depth(random, size) {
    const levels = Math.floor(size / 4.1);
    const types = random.pick([{ 0: 'set' }, { [Array(levels).fill(0).join('.')]: 'date' }]);
    return `{"$":${'['.repeat(levels)}5${']'.repeat(levels)},"$types":{"$":${JSON.stringify(types)}}}`;
  },

  'a ring through revivers'(random, size) {
    const count = Math.floor(size / 56);
    const name = random.pick(['Link', 'Point', 'userObject']);
    const data = listOf(count, (at) => ({ to: `#${(at + 1) % count}` }));
    return wrapped(data, {
      ...tableOf(count, (at) => [at, name]),
      ...tableOf(count, (at) => [`${at}.to`, '#']),
    });
  },

  'owners of one list of symbol keys'(random, size) {
    const count = size / 90;
    const list = listOf(count, (at) => ({ key: { for: `${at}` }, value: 0 }));
    return JSON.stringify({
      ...tableOf(count, (at) => [at, {}]),
      list,
      $types: tableOf(count, (at) => [`$symbolKeys.${at}`, '#']),
      $symbolKeys: tableOf(count, (at) => [at, '#list']),
    });
  },

  'costly patterns'(random, size) {
    const source = random.pick(PATTERN_PARTS).repeat(random.pick([1, 3, 100]));
    const [flags, areEqual] = [random.pick(['iu', 'v', 'iv']), random.oneIn(4)];
    return typedList('regexp', size, (at) => ({ source: source + (areEqual ? '' : at), flags }));
  },

  'formatters that spell numbers'(random, size) {
    const locale = random.pick(['he-u-ca-hebrew', 'ja-u-ca-japanese', 'zh-u-ca-chinese', 'haw']);
    const [dateStyle, kinds] = [random.pick(['full', 'short']), random.pick([1, 20, size])];
    return typedList('IntlDateTimeFormat', size, (at) => ({
      ...{ locale, numberingSystem: 'latn', timeZone: 'America/Argentina/Buenos_Aires' },
      ...{ dateStyle, timeStyle: 'short', unread: at % kinds },
    }));
  },

  'blank pictures'(random, size) {
    const side = random.pick([1, 30, 300, 2000]);
    const url = pngUrl(side, side, Buffer.alloc((4 * side + 1) * side, random.below(5)));
    const count = size / (url.length + 20);
    return wrapped(
      listOf(count, () => url),
      tableOf(count, (at) => [at, 'picture']),
    );
  },

  "replicator's repeats, under a key"(random, size) {
    const [value, entries] = legacySample(random);
    const key = 'k'.repeat(random.pick([1, 200, 17000, size / 2]));
    const copies = listOf((size - key.length) / JSON.stringify(value).length, () => value);
    return JSON.stringify([{ [key]: copies }, ...entries]);
  },

  "replicator's values that share a part"(random, size) {
    const [value] = legacySample(random);
    const holder = typeof value.data === 'object' && random.oneIn(2) ? value.data : value;
    const key = holder === value ? 'data' : random.pick(Object.keys(holder));
    const large = holder[key]?.src
      ? { src: 'a'.repeat(size / 2), flags: '' }
      : inflate(holder[key] ?? {}, size / 2);
    holder[key] = { '@r': 1 };
    return JSON.stringify([listOf(size / 2 / JSON.stringify(value).length, () => value), large]);
  },

  "replicator's depth"(random, size) {
    const link = random.pick(['[{"@r":0},', '{"@t":"[[Set]]","data":[', '[']);
    const end = link[0] === '[' ? ']' : ']}';
    const levels = size / (link + end).length;
    return `[${link.repeat(levels)}0${end.repeat(levels)}]`;
  },
};
