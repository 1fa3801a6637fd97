// Reading, from top to bottom: parse, mark the paths of `$types`, link the references, revive.
import type { Fields } from '../../platform/objects.js';
import type { Job } from '../asynchrony.js';
import { limitOf, MAX_DEPTH } from '../limits.js';
import type { Call, Reading, ReadSeams } from '../seams.js';
import { readText, type TextInput } from '../text-input.js';
import { markCompactText } from './compact-text.js';
import { copyTree } from './copy-tree.js';
import { enforceDepth, mayNestDeeper } from './depth.js';
import { hasTables, splitEnvelope } from './envelope.js';
import { markEntry, createReading } from './mark.js';
import { link, revive } from './revive.js';

/** Below this length, `JSON.parse` of the whole text is quicker. */
const SHORTEST_COMPACT_TEXT = 512;

/** Marks a parsed document in place. One without tables gets no slots. */
function markDocument(
  document: unknown,
  call: Call,
  seams: ReadSeams,
  isCallerTree: boolean,
): Reading {
  const contents = hasTables(document) ? splitEnvelope(document) : { data: document, table: {} };
  const reading = createReading(contents, call, seams, isCallerTree);
  const table = reading.table as Fields;
  for (const layer of call.registry.layers) layer.readTable?.(table);
  seams.beforeMarking?.(reading);
  for (const path of Object.keys(table)) markEntry(reading, path, table[path]);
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

function markText(text: string, call: Call, seams: ReadSeams): Reading {
  const limit = limitOf(call.options, MAX_DEPTH);
  const maxDepth = mayNestDeeper(text, limit) ? limit : undefined;
  try {
    const reading = text.length >= SHORTEST_COMPACT_TEXT && markCompactText(text, call, seams);
    if (reading) return linkAndCheckDepth(reading, maxDepth);
  } catch {
    // Marking runs no user's code, so retry with plain `JSON.parse`, which also reports bad syntax.
  }
  return linkAndCheckDepth(markDocument(JSON.parse(text), call, seams, false), maxDepth);
}

export function readDocumentText(input: TextInput, call: Call, seams: ReadSeams): Job {
  const text = readText(input);
  const mark = (given: string): Reading => markText(given, call, seams);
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
    linkAndCheckDepth(
      markDocument(copy, call, seams, true),
      containers > limit ? limit : undefined,
    ),
  );
}
