import { escapeKeyPathComponent } from '../../platform/key-path.js';
import type { Fields } from '../../platform/objects.js';

/** A container that the walk has left halfway, and will come back to. */
export interface Frame {
  /** `'elements'` is an array without holes or named keys, and `'cause'` is an error. */
  readonly kind: 'fields' | 'elements' | 'Map' | 'Set' | 'cause';
  readonly source: object;
  readonly copy: object;
  /** The keys, or else the children themselves, as they were when the walk arrived. */
  readonly items: unknown[];
  /** The index of the next item. */
  readonly next: number;
}

/** Gives the part of a key path that leads to the child that a frame was copying. */
export function currentKey({ kind, items, next }: Frame): string {
  const index = next - 1;
  if (kind === 'fields') return escapeKeyPathComponent(items[index] as string);
  if (kind === 'Map') return `${index >> 1}.${index & 1}`;
  return kind === 'cause' ? kind : `${index}`;
}

/** Puts moved objects in the places that their sources have held, keeping the order of entries. */
export function substitute({ kind, copy }: Frame, moved: Map<unknown, unknown>): void {
  const resolve = (child: unknown): unknown => moved.get(child) ?? child;
  if (kind === 'Map' || kind === 'Set') {
    const collection = copy as Map<unknown, unknown> & Set<unknown>;
    const entries = [...collection.entries()];
    collection.clear();
    for (const [key, child] of entries) {
      if (kind === 'Map') collection.set(resolve(key), resolve(child));
      else collection.add(resolve(key));
    }
  } else {
    const fields = copy as Fields;
    for (const key of kind === 'cause' ? [kind] : Object.keys(copy))
      fields[key] = resolve(fields[key]);
  }
}
