// Measures what the platform takes to build the values that `maxBuildCost` bounds. The weights in
// types/ come from this table. It needs no build: run it with each runtime that matters.
const { raw } = String;
const text = (length, make) => Array.from({ length }, (_, index) => make(index)).join('');
/** Falling and never adjacent, which is the worst order for a class. */
const han = (index) => String.fromCharCode(0x9fff - index * 2);

const kept = [];
const rows = {};

async function measure(name, count, make) {
  try {
    await make(-1);
  } catch {
    rows[name] = { µs: 'not in this runtime' };
    return;
  }
  const memory = process.memoryUsage.rss();
  const start = process.cpuUsage();
  for (let index = 0; index < count; index++) kept.push(await make(index));
  const { user, system } = process.cpuUsage(start);
  const bytes = Math.max(0, process.memoryUsage.rss() - memory);
  rows[name] = { µs: Math.round((user + system) / count), kB: Math.round(bytes / count / 1000) };
}

for (const [name, count, source, flags] of [
  ['260,000 characters', 3, text(30_000, (index) => `word${index}|`), 'vi'],
  ['3,000 groups and backreferences', 3, text(3000, (at) => raw`(?<a${at}>x)\k<a${at}>|`), ''],
  [raw`1,000 \w`, 20, raw`\w`.repeat(1000), 'iu'],
  [raw`\p{L}`, 200, raw`\p{L}`, 'u'],
  [raw`\p{scx=Han}`, 200, raw`\p{scx=Han}`, 'u'],
  [raw`\p{L}`, 200, raw`\p{L}`, 'vi'],
  [raw`[\W]`, 200, raw`[\W]`, 'vi'],
  ['a range of 512 letters', 200, raw`[\u1e00-\u1fff]`, 'vi'],
  [raw`\p{RGI_Emoji}`, 5, raw`\p{RGI_Emoji}`, 'v'],
  [raw`\p{RGI_Emoji}`, 5, raw`\p{RGI_Emoji}`, 'vi'],
  ['a class of 6,000', 2, `[${text(6000, han)}]`, 'u'],
  ['a class of 6,000', 2, `[${text(6000, han)}]`, 'vi'],
  [raw`a class of 300 \p{L}`, 2, `[${raw`\p{L}`.repeat(300)}]`, 'u'],
]) {
  // The index keeps the engine from remembering the pattern.
  await measure(`RegExp /${flags}: ${name}`, count, (index) => new RegExp(source + index, flags));
}

for (const [locale, dateStyle] of [
  ['en', 'full'],
  ['ja-u-ca-japanese', 'full'],
  ['zh-u-ca-chinese', 'full'],
  ['he-u-ca-hebrew', 'full'],
  ['haw', 'short'],
]) {
  const make = () => new Intl.DateTimeFormat(locale, { dateStyle });
  await measure(`DateTimeFormat: ${locale}`, 200, make);
}
await measure('NumberFormat', 2000, () => new Intl.NumberFormat('de'));
await measure('Collator', 2000, () => new Intl.Collator('de'));
await measure('URL: a host of 4,000 Han', 3, () => new URL(`http://${text(4000, han)}`));

for (const namedCurve of ['P-256', 'P-384', 'P-521']) {
  const algorithm = { name: 'ECDSA', namedCurve };
  const pair = await crypto.subtle.generateKey(algorithm, true, ['sign', 'verify']);
  for (const key of [pair.publicKey, pair.privateKey]) {
    const jwk = await crypto.subtle.exportKey('jwk', key);
    const make = () => crypto.subtle.importKey('jwk', jwk, algorithm, true, key.usages);
    await measure(`CryptoKey: ${namedCurve}, ${key.type}`, 20, make);
  }
}

console.table(rows);
