import { createDispatch } from './dispatch.js';
import type { Layer, Registry } from './seams.js';
import type { Type } from './type.js';

/** @param types From the lowest priority up, each name once. */
export function createRegistry(types: Type[]): Registry {
  return {
    ...createDispatch([...types].reverse()),
    byName: new Map(types.map((type) => [type.name, type])),
    layers: [...new Set(types.flatMap(({ layer }) => (layer as Layer | undefined) ?? []))],
    entryTexts: new Map(),
  };
}
