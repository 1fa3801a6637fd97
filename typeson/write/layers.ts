// Plugs typeson's interface into the engine's walk. A later layer wraps those before it.
import { TypesonError } from '../../core/errors.js';
import type { Call, Walk } from '../../core/seams.js';
import type { StateObject } from '../../core/spec.js';
import { omitUnsupported } from '../../core/write/omission.js';
import { createWalk } from '../../core/write/walk.js';
import type { JsonReplacer } from '../json-arguments.js';
import type { TypesonOptions } from '../options.js';
import { applyReplacer } from '../replacer/rewrite.js';
import { followJsonRules } from './json-rules.js';
import { observe } from './observer.js';
import { honourStateFlags } from '../../types/state-flags/layer.js';
import { repeatSharedObjects } from './uncyclic.js';

/** The arguments of a method that writes, beside the value and the options. */
export interface Request {
  isText: boolean;
  stateObj?: StateObject | null;
  replacer?: JsonReplacer;
}

/** JSON ignores an object in the place of a replacer. To ignore these options would expose errors. */
function refuseMisplacedOptions(replacer: unknown): void {
  const { errorStack, errorFields } = replacer as TypesonOptions;
  if ((errorStack ?? errorFields) === undefined) return;
  throw new TypesonError('BAD_OPTION', 'Pass options last: stringify(value, null, null, options).');
}

export function createTypesonWalk(
  value: unknown,
  call: Call,
  { isText, stateObj, replacer }: Request,
): Walk {
  const options: TypesonOptions = call.options;
  const walk = createWalk(value, call, isText);
  const hasReplacer = typeof replacer === 'function' || Array.isArray(replacer);
  if (!hasReplacer && replacer) refuseMisplacedOptions(replacer);
  if (stateObj) Object.assign(walk.state, stateObj, { ...walk.state });
  if (stateObj || options.iterateSymbols) walk.copiesPlainData = false;

  followJsonRules(walk, hasReplacer);
  if (!(options.cyclic ?? true)) repeatSharedObjects(walk);
  const keysOf = honourStateFlags(walk);
  if (options.encapsulateObserver || options.encapsulateError) observe(walk, keysOf());
  for (const layer of call.registry.layers) if (!('isForCodecs' in layer)) layer.write?.(walk);
  omitUnsupported(walk);
  if (hasReplacer) applyReplacer(walk, replacer, keysOf());
  return walk;
}
