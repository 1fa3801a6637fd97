/** Gives the document of a rich value, and what was read back from it. */
function mainJob({ parse, stringify }) {
  const value = { at: new Date(5), tags: new Set([1n]) };
  value.self = value;
  const text = stringify(value);
  const copy = parse(text);
  return JSON.stringify([
    JSON.parse(text).at,
    copy.at.getTime(),
    copy.tags.has(1n),
    copy.self === copy,
  ]);
}

// A page loads this file as a classic script.
if (typeof module === 'object') module.exports = mainJob;
