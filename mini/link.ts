// The first step of reading: finds what each entry of the table means, before any value is made.
import { fromDocument, splitPath } from './format.js';
import type { Type, Types } from './type.js';
import { damaged, refuse } from './typeson-error.js';
import { isObject, isString, type Fields } from './values.js';

/** Stands in the tree for a typed value or a reference, until its value is made. */
export class Slot {
  value: unknown;

  constructor(
    /** The slot stands at `holder[key]`. */
    public holder: Fields,
    readonly key: string,
    readonly path: string,
    readonly name: string,
    /** A reference has none. */
    readonly type: Type | undefined,
    /** The JSON, or the inner slot, that the value is made from. For a reference: its target. */
    public payload: unknown,
    /** What the document holds here. */
    readonly json = jsonOf(payload),
  ) {}
}

/** `#n` refers to its target without the `n` outer types. */
const REFERENCE = /^#(\d?\d?|segments)$/;

function jsonOf(member: unknown): unknown {
  return member instanceof Slot ? member.json : member;
}

/** Follows a path by own keys only, so that it cannot leave the document. */
function find(top: Fields, path: string): { holder: Fields; key: string } | undefined {
  let holder = top;
  let key = 'data';
  for (const nextKey of splitPath(path)) {
    holder = jsonOf(holder[key]) as Fields;
    key = nextKey;
    const isLength = key === 'length' && Array.isArray(holder);
    if (isLength || !isObject(holder) || !Object.hasOwn(holder, key)) return undefined;
  }
  return { holder, key };
}

function targetOf({ name, json, path }: Slot, top: Fields): unknown {
  // The full import cuts a deep graph into a list of segments, of which the first is the value.
  const text = name === '#segments' ? !path && '#0' : json;
  const found = isString(text) && text[0] === '#' && find(top, text.slice(1));
  let target = found && found.holder[found.key];
  for (let skips = +name.slice(1); skips; skips--)
    target = target instanceof Slot && target.payload;
  // References to a bare string could have one long text decoded again and again.
  return isObject(target) ? target : damaged('BAD_REFERENCE', path);
}

/** Puts a slot for each name in the table into the tree under `top.data`, and gives the slots. */
export function link(document: unknown, types: Types): [top: Fields, slots: Slot[]] {
  const [data, table] = fromDocument(document);
  const top = { data };
  const slots: Slot[] = [];
  for (const path of Object.keys(table)) {
    const entry = table[path];
    // Only the full import can tell a value that was removed from a path in an older spelling.
    const { holder, key } = find(top, path) ?? damaged('BAD_DOCUMENT', path);
    for (const name of Array.isArray(entry) && entry.length ? entry : [entry]) {
      if (!isString(name)) damaged('BAD_DOCUMENT', path);
      const type = types.find((each) => each.name === name);
      if (!type && !REFERENCE.test(name)) refuse('UNREGISTERED_TYPE', `the type "${name}"`, path);
      const inner = holder[key];
      if (inner instanceof Slot) {
        // A built-in type takes bare JSON only. Any other payload could be shared, or claim a length.
        if (!type?.isOwn) damaged('BAD_PAYLOAD', path);
        // Only the outermost value goes into the tree.
        inner.holder = {};
      }
      slots.push((holder[key] = new Slot(holder, key, path, name, type, inner)));
    }
  }
  for (const slot of slots) if (!slot.type) slot.payload = targetOf(slot, top);
  return [top, slots];
}
