// What the layers of both channels need.
import type { Draft, Walk } from '../core/seams.js';
import { override } from '../core/write/override.js';

/**
 * Wraps `walk.layOut` once the walk is done. That makes it the outermost wrapper: the table of
 * symbol keys joins a walk midway, and does not call those that were there before it.
 */
export function aroundLayout(walk: Walk, wrapper: (layOut: () => Draft) => Draft): void {
  const { start } = walk;
  const wrap = (): void => {
    const { layOut } = walk;
    override(walk, { layOut: () => wrapper(layOut) });
  };
  override(walk, { start: () => start()?.then(wrap) ?? void wrap() });
}

/** The test of a type whose name only a layer gives to a value. */
export const takesNothing = (() => false) as unknown as (value: unknown) => value is never;
