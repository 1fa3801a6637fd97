// Reading, from top to bottom: parse, mark the paths of `$types`, link the references, revive.
import type { Fields } from '../../platform/objects.js';
import type { Job } from '../asynchrony.js';
import { limitOf, MAX_DEPTH } from '../limits.js';
import type { Call, Marked, ReadSeams } from '../seams.js';
import { readText, type TextInput } from '../text-input.js';
import { markCompactText } from './compact-text.js';
import { copyTree } from './copy-tree.js';
import { enforceDepth, mayNestDeeper } from './depth.js';
import { hasTables, open } from './envelope.js';
import { markEntry, unmarked } from './mark.js';
import { link, revive } from './revive.js';

/** In less, `JSON.parse` of the whole is quicker. */
const SHORTEST_COMPACT_TEXT = 512;

/** Marks a parsed document in place. One without tables gets no slots. */
function markDocument(document: unknown, call: Call, seams: ReadSeams, isForeign: boolean): Marked {
  const contents = hasTables(document) ? open(document) : { data: document, table: {} };
  const marked = unmarked(contents, call, seams, isForeign);
  const table = marked.table as Fields;
  for (const layer of call.registry.layers) layer.readTable?.(table);
  seams.open?.(marked);
  for (const path of Object.keys(table)) markEntry(marked, path, table[path]);
  return marked;
}

/** @param maxDepth Given if the document is large enough to pass it, and so must be measured. */
function linkWithin(marked: Marked, maxDepth: number | undefined): Marked {
  if (maxDepth === undefined) return link(marked);
  // Measuring, like ordering, needs a slot at the target of each reference.
  marked.needsOrder = true;
  enforceDepth(link(marked).top.data, maxDepth);
  return marked;
}

function markText(text: string, call: Call, seams: ReadSeams): Marked {
  const limit = limitOf(call.options, MAX_DEPTH);
  const maxDepth = mayNestDeeper(text, limit) ? limit : undefined;
  try {
    const marked = text.length >= SHORTEST_COMPACT_TEXT && markCompactText(text, call, seams);
    if (marked) return linkWithin(marked, maxDepth);
  } catch {
    // Marking runs no user's code, so it can start over. `JSON.parse` then has the first word.
  }
  return linkWithin(markDocument(JSON.parse(text), call, seams, false), maxDepth);
}

export function readDocumentText(input: TextInput, call: Call, seams: ReadSeams): Job {
  const text = readText(input);
  const mark = (given: string): Marked => markText(given, call, seams);
  for (const layer of call.registry.layers) {
    const job = layer.readText?.(text, mark, revive);
    if (job) return job;
  }
  return revive(mark(text));
}

/** Revives a tree without changing it. One without tables is its own value. */
export function readDocumentTree(document: unknown, call: Call, seams: ReadSeams): Job {
  if (!hasTables(document)) return { result: () => document };
  const [copy, containers] = copyTree(document);
  const limit = limitOf(call.options, MAX_DEPTH);
  return revive(
    linkWithin(markDocument(copy, call, seams, true), containers > limit ? limit : undefined),
  );
}
