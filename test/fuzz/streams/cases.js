// Streams with damage to their lines, to the documents in them, or to their characters.
import { readdirSync, readFileSync } from 'node:fs';
import { mutateText } from '../mutate-text.js';
import { mutateTree } from '../mutate-tree.js';
import { createRandom } from '../random.js';

const folder = new URL('../../fixtures/documents/streams/', import.meta.url);

/** The stored buffer is large, which would make each of its cases slow. */
const SHORT_BUFFER = [
  '{"attach":0,"value":[["buffer",4]]}',
  '{"bytes":0,"at":0,"value":"AAECAw=="}',
];

const corpus = readdirSync(folder)
  .filter((name) => name.endsWith('.jsonl'))
  .map((name) => {
    const lines = readFileSync(new URL(name, folder), 'utf8').trimEnd().split('\n');
    if (name !== 'buffers.jsonl') return lines;
    return [...SHORT_BUFFER, lines.at(-1).replace('39999', '1')];
  });

const allLines = corpus.flat();
const VERBS = ['stream', 'resolve', 'reject', 'yield', 'return', 'attach', 'bytes', 'forget'];
const TYPES = ['Promise', 'Iterable', 'Readable', 'Blob', 'File', 'Buffer', 'View'];
const NUMBERS = [
  '0',
  '1',
  '2',
  '3',
  '4',
  '5',
  '-1',
  '0.5',
  '4e9',
  '5e9',
  '1e300',
  'null',
  '"1"',
  '[1]',
];

function replaceOne(random, line, pattern, replacement) {
  const found = [...line.matchAll(pattern)];
  if (found.length === 0) return line;
  const { 0: text, index } = random.pick(found);
  return line.slice(0, index) + replacement + line.slice(index + text.length);
}

function isJson(line) {
  try {
    JSON.parse(line);
    return true;
  } catch {
    return false;
  }
}

/** Each gives the lines that take the place of one. */
const MUTATIONS = [
  () => [],
  (random, line) => [line, line],
  (random, line, lines) => [random.pick(lines), line],
  (random, line) => [random.pick(allLines), line],
  (random, line) => [replaceOne(random, line, /(?<=[:,[])\d+/g, random.pick(NUMBERS))],
  (random, line) => [replaceOne(random, line, /(?<=[:,[])\d+/g, `${random.below(6)}`)],
  (random, line) => [replaceOne(random, line, /\d+(?=])/g, random.pick(NUMBERS))],
  (random, line) => [line.replace(/\w+/, random.pick(VERBS))],
  (random, line) => [replaceOne(random, line, /stream[A-Z]\w+/g, `stream${random.pick(TYPES)}`)],
  (random, line) => [
    replaceOne(random, line, /"value[\w.]*"(?=:")/g, random.pick(['""', '"then"', '"value"'])),
  ],
  (random, line) => [isJson(line) ? mutateTree(random, line) : line],
  (random, line) => [isJson(line) ? mutateTree(random, line) : line],
  (random, line) => [mutateText(random, line)],
];

/** Gives the damaged stream of that number. */
export function caseText(seed, number) {
  const random = createRandom(seed, number);
  const lines = [...random.pick(corpus)];
  do {
    const at = random.below(lines.length);
    lines.splice(at, 1, ...random.pick(MUTATIONS)(random, lines[at], lines));
  } while (lines.length > 0 && random.oneIn(2));
  const text = `${lines.join('\n')}\n`;
  return random.oneIn(10) ? text.slice(0, random.below(text.length)) : text;
}
