// What the methods of `Typeson`, and the ready-made functions, do with their engine. Each gives its
// result or a promise of it, as the options ask.
import { locate } from '../core/errors.js';
import type { Call, Engine, Walk } from '../core/layer.js';
import { badOption, checkChoices, checkSpelling, isCallback } from '../core/options.js';
import { readDocumentText, readDocumentTree } from '../core/read/read.js';
import type { TextInput } from '../core/text-input.js';
import { isRevivable, type Type } from '../core/type.js';
import { entryOf, toTree } from '../core/write/document.js';
import { namedPlaces } from '../core/write/layout.js';
import { withCycleCheck } from '../core/write/read-back.js';
import { toText } from '../core/write/text.js';
import { isJsonPrimitive } from '../platform/objects.js';
import { standIns } from '../types/classes/stand-in-cycle.js';
import { checkState, PARSE, refuseOptionsIn, type State } from './arguments.js';
import { asynchronyOf, deliver, SYNC } from './delivery.js';
import { getJSONType } from './inspect.js';
import type { JsonReplacer, JsonReviver, JsonSpace } from './json-arguments.js';
import type { TypesonOptions } from './options.js';
import { createTypesonWalk } from './write/layers.js';
import { visitRootOnly } from './write/root-only.js';

const STRINGIFY = 'stringify(value, null, null, options)';

function callOf(engine: Engine, options: TypesonOptions): Call {
  if (options !== SYNC) {
    checkSpelling(options);
    checkChoices(options);
  }
  return { engine, options, asynchrony: asynchronyOf(options) };
}

const classTypes = /* @__PURE__ */ new WeakMap<Engine, Type[]>();

/**
 * The types that `classType` made. Only their cycles are read on trial, since a program written for
 * typeson does not expect its revivers to run while it writes.
 */
function classTypesOf(engine: Engine): Type[] {
  let types = classTypes.get(engine);
  if (!types) {
    types = [...engine.byName.values()].filter(({ layers }) => layers?.includes(standIns));
    classTypes.set(engine, types);
  }
  return types;
}

export function writeText(
  engine: Engine,
  options: TypesonOptions,
  value: unknown,
  replacer?: JsonReplacer,
  space?: JsonSpace,
): unknown {
  if (isCallback(value, replacer, space)) replacer = space = undefined;
  return deliver(options, () => {
    refuseOptionsIn(replacer, STRINGIFY);
    refuseOptionsIn(space, STRINGIFY);
    if (options.returnTypeNames || options.iterateNone) {
      throw badOption('Pass returnTypeNames and iterateNone to encapsulate, not to stringify.');
    }
    const call = callOf(engine, options);
    const walk = createTypesonWalk(call, value, { form: 'text', replacer });
    const finish = withCycleCheck(classTypesOf(engine), toText);
    return { done: walk.start(), result: () => finish(walk, space) };
  });
}

export function readText(
  engine: Engine,
  options: TypesonOptions,
  text: TextInput,
  reviver?: JsonReviver,
): unknown {
  return deliver(options, () => {
    refuseOptionsIn(reviver, PARSE);
    return readDocumentText(callOf(engine, options), text, reviver);
  });
}

function treeWalk(engine: Engine, options: TypesonOptions, value: unknown, stateObj: State): Walk {
  checkState(stateObj);
  return createTypesonWalk(callOf(engine, options), value, { form: 'tree', stateObj });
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
    const finish = options.returnTypeNames
      ? namesFound
      : withCycleCheck(classTypesOf(engine), toTree);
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
