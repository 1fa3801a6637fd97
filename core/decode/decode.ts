import type { Fields } from '../../platform/objects.js';
import type { Job } from '../asynchrony.js';
import { limitOf, type TypesonOptions } from '../options.js';
import type { Registry } from '../registry.js';
import { copyTree } from './copy-tree.js';
import { enforceDepth, mayNestDeeper } from './depth.js';
import { hasTables, open, openText } from './envelope.js';
import { Marker } from './marker.js';
import { orderSlots } from './order.js';
import { Reviver } from './reviver.js';
import { restoreSymbolKeys } from './symbol-table.js';
import { readText, type TextInput } from './text-input.js';

/** The second argument of `JSON.parse`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in `JSON.parse`
export type JsonReviver = ((this: any, key: string, value: any) => any) | null | undefined;

async function finish(first: Promise<unknown>, work: Iterable<Promise<unknown>>): Promise<void> {
  await first;
  for (const promise of work) await promise;
}

/**
 * Revives a marked document in place.
 *
 * @param maxDepth Given if the document is large enough to pass it.
 * @param irregularArrays Given for a tree that `JSON.parse` did not make.
 */
function reviveMarked(
  marker: Marker,
  options: TypesonOptions,
  maxDepth: number | undefined,
  irregularArrays?: Set<unknown>,
): Job {
  const { top, slots, references, needsOrder, symbolOwners } = marker;
  if (maxDepth !== undefined) enforceDepth(top.data, maxDepth);

  if (!needsOrder) for (const reference of references) slots.push(reference);
  const turns = needsOrder ? orderSlots(marker, irregularArrays) : slots;
  const work = new Reviver(options, !needsOrder).run(turns);
  const first = work.next();
  return {
    done: first.done ? undefined : finish(first.value, work),
    result() {
      if (symbolOwners) restoreSymbolKeys(top.symbolKeys as Fields, symbolOwners, options);
      return top.data;
    },
  };
}

/** Marking runs no user's code, so whatever goes wrong here can be left to the thorough way. */
function markQuickly(text: string, registry: Registry, measuresDepth: boolean): Marker | undefined {
  try {
    const contents = openText(text);
    return contents && new Marker(contents, registry, false, measuresDepth);
  } catch {
    return undefined;
  }
}

function bareData(data: unknown): Job {
  return { done: undefined, result: () => data };
}

/** Revives a tree without changing it. */
export function decodeTree(document: unknown, registry: Registry, options: TypesonOptions): Job {
  if (!hasTables(document)) return bareData(document);
  const irregularArrays = new Set();
  const { copy, containers } = copyTree(document, irregularArrays);
  const maxDepth = limitOf(options, 'maxDepth');
  return reviveMarked(
    new Marker(open(copy), registry, true, containers > maxDepth),
    options,
    containers > maxDepth ? maxDepth : undefined,
    irregularArrays,
  );
}

export function decodeText(
  input: TextInput,
  reviver: JsonReviver,
  registry: Registry,
  options: TypesonOptions,
): Job {
  const text = readText(input);
  // A reviver may return objects that the caller still uses.
  if (reviver) return decodeTree(JSON.parse(text, reviver), registry, options);
  const limit = limitOf(options, 'maxDepth');
  const maxDepth = mayNestDeeper(text, limit) ? limit : undefined;
  const marker = markQuickly(text, registry, maxDepth !== undefined);
  if (marker) return reviveMarked(marker, options, maxDepth);
  const document: unknown = JSON.parse(text);
  if (hasTables(document))
    return reviveMarked(
      new Marker(open(document), registry, false, maxDepth !== undefined),
      options,
      maxDepth,
    );
  if (maxDepth !== undefined) enforceDepth(document, maxDepth);
  return bareData(document);
}
