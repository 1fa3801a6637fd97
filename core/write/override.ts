import type { Walk } from '../seams.js';

/**
 * Replaces steps of a walk. Use it rather than `walk.leaf = () => …`: V8 takes a function that is
 * assigned so for a long-lived one, and keeps it, with the whole graph, until a full collection.
 */
export const override: (walk: Walk, steps: Partial<Walk>) => void = Object.assign;
