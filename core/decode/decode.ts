import type { Fields } from '../../platform/objects.js';
import type { Job } from '../asynchrony.js';
import { limitOf, MAX_DEPTH } from '../limits.js';
import type { TypesonOptions } from '../options.js';
import type { Registry } from '../registry.js';
import { Base64Lifter } from './base64-lifter.js';
import { openCompactText } from './compact-text.js';
import { copyTree } from './copy-tree.js';
import { enforceDepth, mayNestDeeper } from './depth.js';
import { hasTables, open } from './envelope.js';
import { Marker } from './marker.js';
import { orderSlots } from './order.js';
import { Reviver } from './reviver.js';
import { restoreSymbolKeys } from './symbol-table.js';
import { readText, type TextInput } from '../text-input.js';

/** The second argument of `JSON.parse`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in `JSON.parse`
export type JsonReviver = ((this: any, key: string, value: any) => any) | null | undefined;

/** In less, `JSON.parse` of the whole is quicker. */
const SHORTEST_COMPACT_TEXT = 512;

/**
 * Revives a marked document in place.
 *
 * @param irregularArrays Given for a tree that `JSON.parse` did not make.
 */
function reviveMarked(
  marker: Marker,
  options: TypesonOptions,
  irregularArrays?: Set<unknown>,
): Job {
  const { top, slots, references, needsOrder, symbolOwners, maxDepth } = marker;
  if (maxDepth !== undefined) enforceDepth(top.data, maxDepth);

  if (!needsOrder) for (const reference of references) slots.push(reference);
  const turns = needsOrder ? orderSlots(marker, irregularArrays) : slots;
  return {
    done: new Reviver(options, !needsOrder).run(turns),
    result() {
      if (symbolOwners) restoreSymbolKeys(top.symbolKeys as Fields, symbolOwners, options);
      return top.data;
    },
  };
}

/** Reads text as writers make it. It leaves other text, and any fault of the table, to the caller. */
function decodeCompactText(
  text: string,
  registry: Registry,
  options: TypesonOptions,
  maxDepth: number | undefined,
): Job | undefined {
  const lifter = new Base64Lifter(registry.dispatch.base64Types);
  let marker: Marker | undefined;
  try {
    const contents = openCompactText(text, lifter);
    marker = contents && new Marker(contents, registry, false, maxDepth);
  } catch {
    // Marking runs no user's code, so whatever goes wrong can be left to the thorough way.
  }
  if (!marker) return undefined;
  if (lifter.isEmpty) return reviveMarked(marker, options);
  if (!lifter.restore(marker.slots)) return undefined;

  // Lifted text that is no base64 may be no JSON either, which is then the fault to report.
  const explain = (error: unknown): never => {
    JSON.parse(text);
    throw error;
  };
  try {
    const { done, result } = reviveMarked(marker, options);
    return { done: done?.catch(explain), result };
  } catch (error) {
    return explain(error);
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
  const limit = limitOf(options, MAX_DEPTH);
  const marker = new Marker(open(copy), registry, true, containers > limit ? limit : undefined);
  return reviveMarked(marker, options, irregularArrays);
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
  const limit = limitOf(options, MAX_DEPTH);
  const maxDepth = mayNestDeeper(text, limit) ? limit : undefined;
  const job =
    text.length >= SHORTEST_COMPACT_TEXT && decodeCompactText(text, registry, options, maxDepth);
  if (job) return job;
  const document: unknown = JSON.parse(text);
  if (hasTables(document)) {
    return reviveMarked(new Marker(open(document), registry, false, maxDepth), options);
  }
  if (maxDepth !== undefined) enforceDepth(document, maxDepth);
  return bareData(document);
}
