// Reading, from top to bottom: parse, mark the paths of `$types`, link the references, revive.
import type { Job } from '../asynchrony.js';
import { maxDepthOf } from '../limits.js';
import type { Call, Reading } from '../layer.js';
import { toJsonText, type TextInput } from '../text-input.js';
import { markCompactText } from './compact-text.js';
import { copyTree } from './copy-tree.js';
import { enforceDepth, mayNestDeeper } from './depth.js';
import { hasTables, splitEnvelope } from './envelope.js';
import { markEntry, createReading } from './mark.js';
import { link } from './revive.js';
import { linkSharedValues } from './sharing.js';

/** Below this length, `JSON.parse` of the whole text is quicker. */
const SHORTEST_COMPACT_TEXT = 512;

/** Marks a parsed document in place. One without tables gets no slots. */
function markDocument(
  call: Call,
  document: unknown,
  isCallerTree: boolean,
  hasSharing = false,
): Reading {
  const contents = hasTables(document) ? splitEnvelope(document) : { data: document, table: {} };
  const reading = createReading(call, contents, isCallerTree);
  reading.hasSharing = hasSharing;
  reading.steps.beforeMarking(reading);
  const table = reading.table!;
  for (const path of Object.keys(table)) markEntry(reading, path, table[path]);
  if (hasSharing) linkSharedValues(reading);
  return reading;
}

/** @param maxDepth Given if the document is large enough to pass it, and so must be measured. */
function linkAndCheckDepth(reading: Reading, maxDepth: number | undefined): Reading {
  if (maxDepth === undefined) return link(reading);
  // Measuring, like ordering, needs a slot at the target of each reference.
  reading.needsOrder = true;
  enforceDepth(link(reading).top.data, maxDepth);
  return reading;
}

export function markText(call: Call, text: string): Reading {
  const limit = maxDepthOf(call.options);
  const maxDepth = mayNestDeeper(text, limit) ? limit : undefined;
  try {
    const reading = text.length >= SHORTEST_COMPACT_TEXT && markCompactText(call, text);
    if (reading) return linkAndCheckDepth(reading, maxDepth);
  } catch {
    // Marking runs no user's code, so retry with plain `JSON.parse`, which also reports bad syntax.
  }
  return linkAndCheckDepth(markDocument(call, JSON.parse(text), false), maxDepth);
}

export function readText(call: Call, text: string): Job {
  const { steps } = call.engine.pipelines.text;
  return steps.revive(steps.markText(call, text));
}

function isEmptyTable(table: unknown): boolean {
  return table !== true && Object.keys(table ?? {}).length === 0;
}

/**
 * Revives a tree without changing it. One without tables is its own value.
 *
 * @param isFromText The tree was JSON, so an object that occurs twice stands for two equal values.
 */
export function readDocumentTree(call: Call, document: unknown, isFromText = false): Job {
  if (!hasTables(document)) return { result: () => document };
  const { steps } = call.engine.pipelines.tree;
  // No writer makes an empty table, so such a tree does not mean its sharing either.
  const keepsSharing = !isFromText && !isEmptyTable(document.$types);
  const { copy, containers, hasSharing } = copyTree(document, keepsSharing);
  const limit = maxDepthOf(call.options);
  const reading = markDocument(call, copy, true, hasSharing);
  return steps.revive(linkAndCheckDepth(reading, containers > limit ? limit : undefined));
}

/**
 * Revives a document that is given as text, or as the bytes of a text.
 *
 * @param reviver As in `JSON.parse`, it counts only if it is a function.
 */
export function readDocumentText(call: Call, input: TextInput, reviver?: unknown): Job {
  const text = toJsonText(input);
  if (typeof reviver !== 'function') return call.engine.pipelines.text.steps.readText(call, text);
  // It may return objects that the caller still uses, so its result is copied as a tree.
  return readDocumentTree(call, JSON.parse(text, reviver as () => unknown), true);
}
