// What the methods of `Typeson`, and the ready-made functions, do with their engine. Each gives its
// result or a promise of it, as the options ask.
import { locate } from '../core/errors.js';
import type { Call, Engine, Walk } from '../core/layer.js';
import { badOption, checkChoices, isKey } from '../core/options.js';
import { readDocumentText, readDocumentTree } from '../core/read/read.js';
import type { StateObject } from '../core/spec.js';
import type { TextInput } from '../core/text-input.js';
import { isRevivable } from '../core/type.js';
import { entryOf, toTree } from '../core/write/document.js';
import { namedPlaces } from '../core/write/layout.js';
import { toText } from '../core/write/text.js';
import { isJsonPrimitive } from '../platform/objects.js';
import { asynchronyOf, deliver } from './delivery.js';
import { getJSONType } from './inspect.js';
import type { JsonReplacer, JsonReviver, JsonSpace } from './json-arguments.js';
import { checkOptionNames, refuseOptionsIn, refuseOptionsInState } from './misplaced-options.js';
import type { TypesonOptions } from './options.js';
import { createTypesonWalk } from './write/layers.js';
import { visitRootOnly } from './write/root-only.js';

export type State = StateObject | null | undefined;

const STRINGIFY = 'stringify(value, null, null, options)';

/** @param second The argument that followed the value. */
function callOf(engine: Engine, options: TypesonOptions, second?: unknown): Call {
  checkOptionNames(options, second);
  checkChoices(options);
  return { engine, options, asynchrony: asynchronyOf(options) };
}

export function writeText(
  engine: Engine,
  options: TypesonOptions,
  value: unknown,
  replacer?: JsonReplacer,
  space?: JsonSpace,
): unknown {
  return deliver(options, () => {
    refuseOptionsIn(replacer, STRINGIFY);
    if (!isKey(replacer)) refuseOptionsIn(space, STRINGIFY);
    if (!isKey(replacer) && (options.returnTypeNames || options.iterateNone)) {
      throw badOption('Pass returnTypeNames and iterateNone to encapsulate, not to stringify.');
    }
    const call = callOf(engine, options, replacer);
    const walk = createTypesonWalk(call, value, { form: 'text', replacer });
    return { done: walk.start(), result: () => toText(walk, space) };
  });
}

export function readText(
  engine: Engine,
  options: TypesonOptions,
  text: TextInput,
  reviver?: JsonReviver,
): unknown {
  return deliver(options, () => {
    refuseOptionsIn(reviver, 'parse(text, null, options)');
    return readDocumentText(callOf(engine, options, reviver), text, reviver);
  });
}

function treeWalk(engine: Engine, options: TypesonOptions, value: unknown, stateObj: State): Walk {
  if (typeof stateObj === 'function') throw badOption('Pass a replacer to stringify.');
  refuseOptionsInState(stateObj);
  return createTypesonWalk(callOf(engine, options, stateObj), value, { form: 'tree', stateObj });
}

function namesFound({ root }: Walk): string[] | false {
  const names = new Set(namedPlaces(root, () => true).flatMap(entryOf));
  return names.size > 0 && [...names];
}

export function writeTree(
  engine: Engine,
  options: TypesonOptions,
  value: unknown,
  stateObj?: State,
): unknown {
  if (options.iterateNone) return nameRoot(engine, options, value, stateObj);
  return deliver(options, () => {
    const walk = treeWalk(engine, options, value, stateObj);
    const finish = options.returnTypeNames ? namesFound : toTree;
    return { done: walk.start(), result: () => finish(walk) };
  });
}

export function readTree(engine: Engine, options: TypesonOptions, document: unknown): unknown {
  return deliver(options, () => readDocumentTree(callOf(engine, options), document));
}

/** Gives the type name of a value, or else its JSON type. */
export function nameRoot(
  engine: Engine,
  options: TypesonOptions,
  value: unknown,
  stateObj: State,
): unknown {
  const result = (): string => {
    try {
      const walk = treeWalk(engine, options, value, stateObj);
      const type = isJsonPrimitive(value) ? undefined : walk.steps.typeOf(walk, value);
      if (options.encapsulateObserver) visitRootOnly(treeWalk(engine, options, value, stateObj));
      return type && isRevivable(type) ? type.name : getJSONType(value);
    } catch (error) {
      throw locate(error, () => '');
    }
  };
  return deliver(options, () => ({ result }));
}
