// Errors for `postMessage`: whole, but for the fields that it would refuse.
import { defineBuiltin } from '../../core/define-type.js';
import { optionsOf } from '../../core/state.js';
import type { Channel, Replacer, Spec, StateObject, TypeSpecSet } from '../../core/spec.js';
import { isAnyError } from '../../platform/brands.js';
import { isPlainObject, type Fields } from '../../platform/objects.js';
import { errorSpec, errorSubclassSpecs, writeWholeError } from '../../types/errors/error-spec.js';
import {
  domExceptionSpec,
  gpuPipelineErrorSpec,
  quotaExceededErrorSpec,
  webTransportErrorSpec,
} from '../../types/errors/exception-specs.js';
import { isPlatformObject, isPostable, type TypeOf } from './postable.js';

interface ScreenState extends StateObject {
  postableVerdicts?: Map<unknown, boolean>;
}

/** A view of an error whose getters never throw. They give what no channel carries instead. */
function readable(error: Error): Error {
  const get = (_: object, key: PropertyKey): unknown => {
    try {
      return (error as unknown as Fields)[key];
    } catch {
      return new WeakSet();
    }
  };
  const getOwnPropertyDescriptor = (
    _: object,
    key: PropertyKey,
  ): PropertyDescriptor | undefined => {
    try {
      const descriptor = Object.getOwnPropertyDescriptor(error, key);
      return descriptor && { ...descriptor, configurable: true };
    } catch {
      // Node 20 words the stack only now, from a name and a message that may throw.
      return undefined;
    }
  };
  // The error is not the target, because a proxy checks its answers against that, unguarded.
  const ownKeys = (): (string | symbol)[] => Reflect.ownKeys(error);
  return new Proxy({}, { get, getOwnPropertyDescriptor, ownKeys }) as Error;
}

function writeSafely(error: Error): Fields {
  return writeWholeError(readable(error));
}

/** The error itself goes first, because a replacer may need its private fields. */
function replaceSafely(error: Error, replace: Replacer, state: StateObject): unknown {
  try {
    return replace(error, state);
  } catch (problem) {
    try {
      return replace(readable(error), state);
    } catch {
      throw problem;
    }
  }
}

/** Gives the fields that can be posted; the same object if all can. */
function postableFields(fields: Fields, state: ScreenState, typeOf: TypeOf | undefined): Fields {
  const verdicts = (state.postableVerdicts ??= new Map());
  const entries = Object.entries(fields);
  const kept = entries.filter(([, value]) => isPostable(value, verdicts, typeOf));
  return kept.length === entries.length ? fields : Object.fromEntries(kept);
}

function screenOwnPayload(given: Fields, state: ScreenState, typeOf: TypeOf | undefined): Fields {
  const { fields, hidden, ...standard } = given;
  const payload = { ...postableFields(standard, state, typeOf) };
  if (hidden) payload.hidden = postableFields(hidden as Fields, state, typeOf);
  if (fields) {
    const kept = postableFields(fields as Fields, state, typeOf);
    // A standard key that is enumerable is listed here as well.
    for (const key in standard) if (!(key in payload)) delete kept[key];
    payload.fields = kept;
  }
  if (!('name' in payload)) payload.message ??= '';
  return payload;
}

const unscreened = {
  error: errorSpec(writeSafely),
  ...errorSubclassSpecs(writeSafely),
  // Browsers clone these without their stack and fields, and Node 20 makes `{}` of them.
  domexception: domExceptionSpec(writeSafely),
  quotaexceedederror: quotaExceededErrorSpec(writeSafely),
  webtransporterror: webTransportErrorSpec(writeSafely),
  gpupipelineerror: gpuPipelineErrorSpec(writeSafely),
};

const channel: Channel = {
  carries: isPlatformObject,
  // Here, rather than in the replacers, so that it holds for registered error classes too.
  screen(value, replace, state, typeOf) {
    if (!isAnyError(value)) return replace(value, state);
    const payload = replaceSafely(value, replace, state);
    if (!isPlainObject(payload)) return payload;
    const screen = Object.hasOwn(unscreened, state.type!) ? screenOwnPayload : postableFields;
    // Tests read and set the fields of the state that are about the value at hand.
    const { type, replaced, iterateIn, iterateUnsetNumeric, iterateSymbols, addLength } = state;
    state.type = state.replaced = undefined;
    const kept = screen(payload as Fields, state, typeOf);
    Object.assign(state, {
      type,
      replaced,
      iterateIn,
      iterateUnsetNumeric,
      iterateSymbols,
      addLength,
    });
    return kept;
  },
};

function screening(spec: Spec): Spec {
  const { matches, freshLevels, create, fill, replace } = spec as Required<Spec>;
  const screened = defineBuiltin({
    ...(spec as { test(value: unknown): value is Error }),
    matches,
    freshLevels,
    create,
    fill,
    replace(error, state) {
      const payload = replace(error, state) as Fields;
      // typeson's engine knows no channel.
      return optionsOf(state) ? payload : screenOwnPayload(payload, state, undefined);
    },
  });
  return Object.assign(screened, { channel });
}

export const postedErrors: TypeSpecSet = Object.fromEntries(
  Object.entries(unscreened).map(([name, spec]) => [name, screening(spec as Spec)]),
);
