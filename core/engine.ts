import { createDispatch } from './dispatch.js';
import type { Engine, Form, Layer, Pipeline } from './layer.js';
import { createPipeline } from './pipeline.js';
import { readSteps } from './read/steps.js';
import type { Type } from './type.js';
import { writeSteps } from './write/steps.js';

/** The steps without any layer. All pipelines extend this one, so engines share those they can. */
let barePipeline: Pipeline | undefined;

/**
 * Puts types and layers together, once for any number of calls.
 *
 * @param types From the lowest priority up, each name once.
 * @param layers Those to have beside the ones that the types bring along.
 */
export function createEngine(types: Type[], layers: Layer[]): Engine {
  const all = [...layers, ...types.flatMap((type) => (type.layers ?? []) as Layer[])];
  function pipelineFor(form: Form): Pipeline {
    let pipeline = (barePipeline ??= createPipeline({ ...writeSteps, ...readSteps }));
    for (const layer of all) if ((layer.only ?? form) === form) pipeline = pipeline.with(layer);
    return pipeline;
  }
  return {
    ...createDispatch([...types].reverse()),
    byName: new Map(types.map((type) => [type.name, type])),
    pipelines: { text: pipelineFor('text'), tree: pipelineFor('tree') },
    entryEndings: new Map(),
  };
}
