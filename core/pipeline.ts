import { LAYER_ORDER, type LayerName } from './layer-order.js';
import type { Layer, Pipeline, Steps } from './layer.js';

type AnyStep = (...parameters: never[]) => unknown;
type AnyHooks = Record<string, (next: AnyStep) => AnyStep>;

const rankOf = ({ name }: Layer): number => LAYER_ORDER.indexOf(name);

/** Wraps each step in the hooks of the layers, from the innermost out. */
function compose(bareSteps: Steps, layers: Layer[]): Steps {
  const steps = { ...bareSteps } as unknown as Record<string, AnyStep>;
  for (const { hooks } of layers) {
    for (const [name, hook] of Object.entries(hooks as AnyHooks)) steps[name] = hook(steps[name]);
  }
  return steps as unknown as Steps;
}

/** @param layers In the order of `LAYER_ORDER`. */
export function createPipeline(bareSteps: Steps, layers: Layer[] = []): Pipeline {
  const extended = new Map<Layer, Pipeline>();
  const pipeline: Pipeline = {
    steps: compose(bareSteps, layers),
    // By name, because another copy of the package has another object for the same layer.
    has: (name: LayerName) => layers.some((layer) => layer.name === name),
    with(layer) {
      if (!extended.has(layer)) {
        const sorted = [...layers, layer].sort((a, b) => rankOf(a) - rankOf(b));
        extended.set(
          layer,
          pipeline.has(layer.name) ? pipeline : createPipeline(bareSteps, sorted),
        );
      }
      return extended.get(layer)!;
    },
  };
  return pipeline;
}
