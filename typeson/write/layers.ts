// Chooses the layers for a call of typeson's interface.
import { createEngine } from '../../core/engine.js';
import type { Call, Engine, Form } from '../../core/layer.js';
import type { StateObject } from '../../core/spec.js';
import type { Type } from '../../core/type.js';
import { Walk } from '../../core/write/walk.js';
import { standIns } from '../../types/classes/stand-in-cycle.js';
import { stateFlags } from '../../types/state-flags/layer.js';
import type { JsonReplacer } from '../json-arguments.js';
import type { TypesonOptions } from '../options.js';
import { olderDocuments, olderRootKey } from '../read/older-documents.js';
import { replacerLayer } from '../replacer/rewrite.js';
import { jsonRules } from './json-rules.js';
import { observer } from './observer.js';
import { uncyclic } from './uncyclic.js';

/** Makes an engine with the layers that each call of typeson's interface has. */
export function createTypesonEngine(types: Type[]): Engine {
  const layers = [standIns, olderDocuments, olderRootKey, jsonRules];
  // A shipped type that uses the flags brings their layer along. Any other spec may use them.
  return createEngine(
    types,
    types.every((type) => type.isShipped) ? layers : [...layers, stateFlags],
  );
}

/** The arguments of a method that writes, beside the value and the options. */
export interface Request {
  form: Form;
  stateObj?: StateObject | null;
  replacer?: JsonReplacer;
}

/** Makes a walk with the further layers that the arguments and options of one call ask for. */
export function createTypesonWalk(
  call: Call,
  value: unknown,
  { form, stateObj, replacer }: Request,
): Walk {
  const options: TypesonOptions = call.options;
  const walk = new Walk(call, value, form);
  if (stateObj) Object.assign(walk.state, stateObj, { ...walk.state });
  if (stateObj || options.iterateSymbols) {
    walk.join(stateFlags);
    walk.copiesPlainData = false;
  }
  if (!(options.cyclic ?? true)) walk.join(uncyclic);
  if (options.encapsulateObserver || options.encapsulateError) {
    walk.join(stateFlags);
    walk.join(observer);
  }
  if (typeof replacer === 'function' || Array.isArray(replacer)) walk.join(replacerLayer, replacer);
  return walk;
}
