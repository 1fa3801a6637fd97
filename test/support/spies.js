// Ways to see what the engine does on its way to a result.
import { createCodec } from '../../index.ts';

/** Gives a codec, and the list to which it adds the arguments of each run of one step. */
export function spyOnStep(step, types, options) {
  const calls = [];
  const hook =
    (next) =>
    (...parameters) => {
      calls.push(parameters);
      return next(...parameters);
    };
  const layer = { name: 'spy', hooks: { [step]: hook } };
  const carrier = { matches: [], test: () => false, hints: { layers: [layer] } };
  return { codec: createCodec([types, { carrier }], options), calls };
}

/** Runs an action, and gives the first argument of each call that it makes to a method. */
export function argumentsOf(owner, method, action) {
  const original = owner[method];
  const seen = [];
  owner[method] = function (...parameters) {
    seen.push(parameters[0]);
    return original.apply(this, parameters);
  };
  try {
    action();
  } finally {
    owner[method] = original;
  }
  return seen;
}

export const dates = (length) => Array.from({ length }, (_, index) => ({ at: new Date(index) }));
