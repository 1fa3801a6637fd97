import { isObject, isPlainObject } from '../../platform/objects.js';
import { limitExceeded, MAX_DEPTH } from '../limits.js';
import { locate } from '../errors.js';
import { SEGMENTS } from '../format.js';
import { Slot } from './slot.js';

/** Tells whether text has the brackets to pass `maxDepth`, which is far quicker than to measure. */
export function mayNestDeeper(text: string, maxDepth: number): boolean {
  if (text.length <= 2 * maxDepth) return false;
  let count = 0;
  for (const bracket of '[{') {
    for (let at = -1; (at = text.indexOf(bracket, at + 1)) >= 0;)
      if (++count > maxDepth) return true;
  }
  return false;
}

/**
 * Refuses a marked or bare tree in which some value lies deeper than `maxDepth` by its shortest
 * way, through references too. No writer under that limit can have made such a tree.
 */
export function enforceDepth(root: unknown, maxDepth: number): void {
  if (root instanceof Slot && root.type?.name === SEGMENTS && Array.isArray(root.payload)) {
    root = root.payload[0];
  }
  const entered = new Set<Slot>();
  let path = '';
  for (let level = [root], depth = 1; level.length > 0; depth++) {
    const below: unknown[] = [];
    for (let value of level) {
      while (value instanceof Slot && !entered.has(value)) {
        const inside = value.payload;
        if (isObject(inside)) entered.add(value);
        path = value.path;
        value = inside;
      }
      if (!Array.isArray(value) && !isPlainObject(value)) continue;
      if (depth > maxDepth) throw locate(limitExceeded(MAX_DEPTH, maxDepth), () => path);
      for (const child of Object.values(value as object)) if (isObject(child)) below.push(child);
    }
    level = below;
  }
}
