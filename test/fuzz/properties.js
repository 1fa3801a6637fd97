// What must hold for any text at all.
import {
  createCodec,
  Replicator,
  Typeson,
  TypesonError,
  parseStream,
  promise,
  standard,
  symbol,
} from '../../index.ts';
import * as mini from '../../mini/index.ts';
import { difference } from '../support/difference.js';
import { pictures } from './pictures.js';

class Point {}

const typeson = new Typeson().register([standard, symbol, promise, pictures, { Point }]);
// A class is no spec to a codec.
const codec = createCodec([standard, symbol, promise, pictures]);
// With a type of one's own, mini sorts what it reads, and so takes another way.
const minis = {
  mini,
  'mini with types': mini.withTypes({ Point: mini.classType(Point, () => 0) }),
};
const replicator = new Replicator();

function attempt(read) {
  try {
    return { value: read() };
  } catch (error) {
    return { error };
  }
}

const settle = (reading) =>
  reading.then(
    (value) => ({ value }),
    (error) => ({ error }),
  );

async function readStream(text) {
  const { readable, writable } = parseStream(typeson);
  const writer = writable.getWriter();
  // The reader sees the same failure.
  Promise.allSettled([writer.write(`${text}\n`), writer.close()]);
  const values = [];
  for await (const value of readable) values.push(value);
  return values[0];
}

/** The engine's own objects, and any prototype that a document made, must not reach the caller. */
function findStranger(root) {
  const seen = new Set([root]);
  for (const value of seen) {
    if (typeof value === 'function') return 'a function';
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    const prototype = Object.getPrototypeOf(value);
    const tag = Object.prototype.toString.call(value).slice(8, -1);
    if (tag === 'Object' && prototype !== Object.prototype && prototype !== Point.prototype) {
      return `an instance of ${prototype?.constructor?.name}`;
    }
    if (tag === 'Array' && prototype !== Array.prototype) return 'an array of no class';
    if (tag === 'Error' && prototype.constructor.prototype !== prototype)
      return 'an error of no class';
    if (tag === 'Map' || tag === 'Set') value.forEach((item, key) => seen.add(item).add(key));
    if (['Object', 'Array', 'Error'].includes(tag)) {
      for (const key of Object.getOwnPropertyNames(value)) seen.add(value[key]);
    }
  }
  return undefined;
}

/** Describes an outcome that is neither a sound value nor a clear error. */
function unclear(outcome, mayBeSyntax) {
  if ('value' in outcome) {
    const { value, error } = attempt(() => findStranger(outcome.value));
    return (value || error) && `gave ${value ?? `a value that throws ${error.message}`}`;
  }
  const { error } = outcome;
  if (error instanceof SyntaxError && mayBeSyntax) return undefined;
  const isOurs = error instanceof TypesonError || error instanceof mini.TypesonError;
  if (isOurs && typeof error.path === 'string') return undefined;
  return `threw ${error?.name}: ${error?.message}`;
}

export const labelOf = ({ error }) => (error ? (error.code ?? error.name) : 'value');

function disagreement(outcome, model) {
  const [label, modelLabel] = [outcome, model].map(
    (each) => `${labelOf(each)} ${each.error?.path}`,
  );
  if (label !== modelLabel) return `gave ${label}, not ${modelLabel}`;
  const found = difference(outcome.value, model.value);
  // A local symbol, and the prototype of an imitation, are new ones at each reading.
  return /: (symbol .*|Object) instead of \1$/s.test(found) ? undefined : found;
}

const needsTypeson = ({ error }) => /needs Typeson/.test(error?.message);

/** Mini refuses more than the engine does. But where both give a value, it is the same. */
function faultOfMini({ parse, deserialize }, text, tree, model) {
  const isJson = 'value' in tree && text[0] !== '\ufeff';
  const outcome = attempt(() => parse(text));
  const fault = unclear(outcome, !isJson);
  if (fault || !isJson) return fault;
  const before = JSON.stringify(tree.value);
  const fromTree = attempt(() => deserialize(tree.value));
  if (JSON.stringify(tree.value) !== before) return 'changed its argument';
  // Its Point is another type, and it picks an error's class without following references.
  const isComparable = 'value' in outcome && 'value' in model && !/"Point"|class":"#/.test(text);
  return (
    disagreement(fromTree, outcome) ?? (isComparable ? disagreement(outcome, model) : undefined)
  );
}

/** Reads a text in every way, and gives the `label` of the outcome and the first `fault`, if any. */
export async function judge(text) {
  const tree = attempt(() => JSON.parse(text.replace(/^\ufeff/, '')));
  const isJson = 'value' in tree;
  const before = JSON.stringify(tree.value);
  const model = isJson ? attempt(() => typeson.reviveSync(tree.value)) : tree;
  const label = labelOf(model);
  const verdict = (way, fault) => ({ label, fault: `${way} ${fault}` });
  if (JSON.stringify(tree.value) !== before) return verdict('revive', 'changed its argument');

  const outcomes = {
    revive: model,
    parse: attempt(() => typeson.parseSync(text)),
    'Replicator.decode': attempt(() => replicator.decode(text)),
  };
  // No promise can give a promise: it takes on the outcome of the one in the document.
  if (!(model.value instanceof Promise)) {
    outcomes.parseAsync = await settle(typeson.parseAsync(text));
    outcomes.parseStream = await settle(readStream(text));
  }
  const isOneLine = !/[\r\n\ufeff]/.test(text) && text.trim() !== '';
  // While an asynchronous reviver runs, a later fault may be met first.
  const waits = label === 'ASYNC_REQUIRED' || /cryptokey|imagebitmap/.test(text);
  const alike = {
    parse: true,
    'Replicator.decode': !isJson,
    parseAsync: !waits,
    parseStream: !waits && isOneLine,
  };
  for (const [way, outcome] of Object.entries(outcomes)) {
    const fault =
      unclear(outcome, !isJson || (way === 'parseStream' && !isOneLine)) ??
      (alike[way] && disagreement(outcome, model));
    if (fault) return verdict(way, fault);
  }
  const byCodec = attempt(() => codec.parse(text));
  const fault =
    unclear(byCodec, !isJson) ?? (!needsTypeson(byCodec) && disagreement(byCodec, model));
  if (fault) return verdict('a codec', fault);
  for (const [way, reader] of Object.entries(minis)) {
    const miniFault = faultOfMini(reader, text, tree, model);
    if (miniFault) return verdict(way, miniFault);
  }
  return { label };
}
