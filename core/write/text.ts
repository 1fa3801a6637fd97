import { isPlainObject, type Fields } from '../../platform/objects.js';
import { locate } from '../errors.js';
import type { Draft, Walk } from '../layer.js';
import { assemble, needsWrapper } from './document.js';
import { tableText } from './table-text.js';

/** A root with over `MANY_ENTRIES` entries and under `FEW_KEYS` keys is written member by member. */
const MANY_ENTRIES = 1000;
const FEW_KEYS = 32;

/** The members of an object as text, each followed by a comma. */
function membersText(object: Fields, walk: Walk): string {
  const text = walk.steps.stringify(walk, object)!;
  return text === '{}' ? '' : `${text.slice(1, -1)},`;
}

/** As {@link membersText}. Fast path: a large root. See docs/architecture.md. */
function largeMembersText(object: Fields, walk: Walk): string {
  let text = '';
  for (const [key, member] of Object.entries(object)) {
    // Any other member may be left out, or may need its key for `toJSON`.
    text +=
      Array.isArray(member) || isPlainObject(member)
        ? `${JSON.stringify(key)}:${walk.steps.stringify(walk, member)},`
        : membersText({ [key]: member }, walk);
  }
  return text;
}

function compactText(draft: Draft, walk: Walk): string | undefined {
  const { entries } = draft;
  const table = entries.length > 0 && !draft.moreTables && tableText(draft, walk);
  if (!table) return walk.steps.stringify(walk, assemble(draft, walk.paths));
  const data = draft.data as Fields;
  if (needsWrapper(data)) {
    const body = walk.steps.stringify(walk, data);
    return `{${body ? `"$":${body},` : ''}"$types":{"$":{${table}}}}`;
  }
  const isLarge = entries.length > MANY_ENTRIES && Object.keys(data).length < FEW_KEYS;
  return `{${(isLarge ? largeMembersText : membersText)(data, walk)}"$types":{${table}}}`;
}

function escapeForHtml(text: string): string {
  // In slices, because V8 aborts the process when one `replace` has too many matches.
  return text.replace(/[^]{1,65536}/g, (slice) =>
    slice.replace(
      /[<>&\u2028\u2029]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ),
  );
}

/** The document of a finished walk as text. As in JSON, `undefined` has none. */
export function toText(walk: Walk, space?: unknown): string | undefined {
  const draft = walk.steps.layOut(walk);
  try {
    // `map` passes its array here.
    const text =
      space && !Array.isArray(space)
        ? JSON.stringify(assemble(draft, walk.paths), null, space as string | number)
        : compactText(draft, walk);
    return text && walk.options.htmlSafe ? escapeForHtml(text) : text;
  } catch (error) {
    throw locate(error, () => '');
  }
}
