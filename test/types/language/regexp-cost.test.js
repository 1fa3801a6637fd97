import test from 'ava';
import { parse, stringify } from '../../../index.ts';
import { fails } from '../../support/failures.js';
import { documentOf } from '../../support/web/documents.js';

const { raw } = String;
const list = (length, make) => Array.from({ length }, (_, index) => make(index));
const patterns = (count, start, flags) => list(count, (at) => new RegExp(`${start}-${at}$`, flags));
const words = list(4000, (index) => `word${index}`).join('|');

const text = (length, make) => list(length, make).join('');
const han = (index) => String.fromCharCode(0x9fff - (index % 10_000) * 2);

for (const [name, make] of [
  ['short classes in both cases', () => patterns(20_000, '^[a-z]+', 'vi')],
  ['classes of other scripts', () => patterns(5000, raw`^[а-яё\u4e00-\u9fff\w]+`, 'vi')],
  ['a class of properties', () => patterns(5000, raw`^[\p{L}\p{N}]+`, 'u')],
  ['emoji', () => patterns(200, raw`^\p{RGI_Emoji}`, 'v')],
  ['equal emoji in both cases', () => list(2000, () => new RegExp(raw`\p{RGI_Emoji}`, 'vi'))],
  ['words after a class', () => ['v', 'vi'].map((flags) => new RegExp(`[a-z](${words})`, flags))],
  ['words between escaped brackets', () => [new RegExp(raw`\[(${words})\]`, 'vi')]],
]) {
  test(`patterns with ${name} open with the default limits`, (t) => {
    const values = make();
    t.is(parse(stringify(values)).join(), values.join());
  });
}

for (const [name, source] of [
  ['escaped wide ranges', raw`[\x20-\u{1ffff}]`.repeat(10_000)],
  ['wide ranges from a dash', '[--\uffff]'.repeat(10_000)],
  ['negated escapes', raw`[\D]`.repeat(10_000)],
  ['a class without an end', `[${'\u4e00\u4e02'.repeat(10_000)}`],
]) {
  test(`a pattern of ${name} is refused`, (t) => {
    fails(t, () => parse(documentOf('regexp', { source, flags: 'vi' })), 'LIMIT_EXCEEDED', 'v');
  });
}

for (const [name, source, flags] of [
  ['properties of strings', raw`\p{RGI_Emoji}`.repeat(1000), 'vi'],
  ['properties', raw`\P{L}`.repeat(20_000), 'u'],
  ['properties in a class', `[${raw`\p{L}`.repeat(3000)}]`, 'u'],
  ['classes in both cases', '[ -\uffff]'.repeat(10_000), 'iv'],
  ['classes under a modifier', `(?i:${'[ -\uffff]a'.repeat(2000)})`, 'v'],
  ['word characters', raw`\w`.repeat(300_000), 'iu'],
  ['a long class', raw`[\]${text(40_000, han)}]`, 'u'],
  ['a long class around others', `[${text(20_000, (index) => `${han(index)}[]`)}]`, 'v'],
  ['backreferences deep in groups', `()${'(?:'.repeat(9000)}${raw`\1`.repeat(9000)}`, ''],
  ['groups of one name', '(?<a>)|'.repeat(20_000), ''],
]) {
  test(`refuses a RegExp of ${name}`, (t) => {
    fails(t, () => parse(documentOf('regexp', { source, flags })), 'LIMIT_EXCEEDED', 'v');
  });
}
