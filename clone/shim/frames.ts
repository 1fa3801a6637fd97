import { escapeKeyPathComponent } from '../../platform/key-path.js';
import type { Fields } from '../../platform/objects.js';

/** A field of an error that is not enumerable and may hold objects, such as `cause`. */
export type HiddenField = [key: string, child: unknown];

/** A container that the walk has left halfway, and will come back to. */
export interface Frame {
  /** `'elements'` is an array without holes or named keys. */
  readonly kind: 'fields' | 'elements' | 'Map' | 'Set' | 'error';
  readonly source: object;
  readonly copy: object;
  /** The keys, the children, or an error's hidden fields, as they were when the walk arrived. */
  readonly items: unknown[];
  /** The index of the next item. */
  readonly next: number;
}

/** Gives the part of a key path that leads to the child that a frame was copying. */
export function currentKey({ kind, items, next }: Frame): string {
  const index = next - 1;
  if (kind === 'fields') return escapeKeyPathComponent(items[index] as string);
  if (kind === 'Map') return `${index >> 1}.${index & 1}`;
  return kind === 'error' ? (items[index] as HiddenField)[0] : `${index}`;
}

/** Puts moved objects in the places that their sources have held, keeping the order of entries. */
export function substitute({ kind, copy, items }: Frame, moved: Map<unknown, unknown>): void {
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
    const keys =
      kind === 'error' ? (items as HiddenField[]).map(([key]) => key) : Object.keys(copy);
    for (const key of keys) fields[key] = resolve(fields[key]);
  }
}
