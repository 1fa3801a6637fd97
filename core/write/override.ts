import type { Walk } from '../seams.js';

/**
 * Replaces steps of a walk. Use it rather than `walk.leaf = () => …`: V8 allocates a function that is
 * assigned to a property in its old generation, where it holds the graph until a full collection.
 */
export const override: (walk: Walk, steps: Partial<Walk>) => void = Object.assign;
