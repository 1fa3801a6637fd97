// Later types are tried first, so a preset that is listed after a class would take its instances:
// as a plain Error, Map or object. This layer gives them back to the spec of their class.
import type { TypesonError } from '../../core/errors.js';
import type { Engine, Layer, Walk } from '../../core/layer.js';
import type { Type } from '../../core/type.js';

const outrankedByEngine = /* @__PURE__ */ new WeakMap<Engine, Type[]>();

/** The types of classes that stand before a type for a class of the platform, the latest first. */
function outrankedIn(engine: Engine): Type[] {
  let outranked = outrankedByEngine.get(engine);
  if (!outranked) {
    const types = [...engine.byName.values()].reverse();
    const lastOfPreset = types.findIndex((type) => type.isPlatformClass);
    outranked = types
      .slice(Math.max(lastOfPreset, 0))
      .filter((type) => type.layers?.some((layer) => (layer as Layer).name === 'classPriority'));
    outrankedByEngine.set(engine, outranked);
  }
  return outranked;
}

function typeOfOwnClass({ engine, state }: Walk, value: unknown): Type | undefined {
  for (const type of outrankedIn(engine)) if (type.test(value, state)) return type;
  return undefined;
}

/** A preset's test throws one of these for an instance that it has no type for. */
function isRefusal(error: unknown): boolean {
  const { code, name } = Object(error) as TypesonError;
  return code === 'UNSUPPORTED_VALUE' || name === 'DataCloneError';
}

/** The spec of a class lists this layer in order to win over presets. A program's own specs keep their order. */
export const classPriority: Layer = {
  name: 'classPriority',
  hooks: {
    typeOf: (next) => (walk, value, isPayload) => {
      let type: Type | undefined;
      try {
        type = next(walk, value, isPayload);
      } catch (error) {
        type = isRefusal(error) ? typeOfOwnClass(walk, value) : undefined;
        if (!type) throw error;
      }
      return (type?.isPlatformClass && typeOfOwnClass(walk, value)) || type;
    },
  },
};
