// Damage to the characters, aimed mostly at the table, which `parse` reads straight from the text.

const PIECES = [
  ...'"\\,:{}[] \t\n\r.#$~\'0\0\u007f\u2028\ufeff\ud800',
  ...['""', '\\"', '\\u0061', '}}', '"]', '["', '[]', '{}', 'null', 'true', '1e999', '-0'],
  ...['"$":{', ',"$types":{', ',"$types":{}', ',"$types":true', ',"$symbolKeys":{}', ',"$":{}'],
  ...[',"a":"date"', '"a":"date",', ',"":"#"', ',"x":{}', ',"x":[1]', ',"__proto__":"date"'],
];

function anyOffset(random, text) {
  const from = random.oneIn(4) ? 0 : Math.max(0, text.lastIndexOf('"$types"') - 2);
  const offset = from + random.below(text.length - from + 1);
  // Text that stays JSON gets further, and has the best chance between tokens.
  return random.oneIn(2) ? offset : offset + Math.max(0, text.slice(offset).search(/[,}]/));
}

const MUTATIONS = [
  (random, head, tail) => head + random.pick(PIECES) + tail,
  (random, head, tail) => head + random.pick(PIECES) + tail,
  (random, head, tail) => head + random.pick(PIECES) + tail.slice(1),
  (random, head, tail) => head + tail.slice(1 + random.below(random.oneIn(2) ? 1 : 12)),
  (random, head, tail) => head + tail.slice(0, random.below(20)) + tail,
  // An entry twice, of which JSON keeps the second.
  (random, head, tail) =>
    head +
    (/^,[^,}]*/.exec(tail)?.[0] ?? '').replace(/:.*/, random.pick(['$&', ':"#"', ':"nan"'])) +
    tail,
  (random, head) => head + random.pick(['', '}', '}}', '"}}', '}}}']),
];

/** Gives the text with one change. */
export function mutateText(random, text) {
  const offset = anyOffset(random, text);
  return random.pick(MUTATIONS)(random, text.slice(0, offset), text.slice(offset));
}
