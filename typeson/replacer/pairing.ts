// Decides which of the values that a replacer has read are those that it has written.
import { valueError } from '../../core/errors.js';
import { REFERENCE } from '../../core/format.js';
import { targetOf, type Place } from '../../core/write/place.js';
import { isObject, type Fields } from '../../platform/objects.js';

/** A property or element, and the place of the walk that its value comes from. */
export interface Member {
  holder: Fields;
  key: string;
  value: unknown;
  origin?: Place | undefined;
}

/** How often a replacer has read each member, less the times that are accounted for. */
export type Reads = Map<Member, number>;

export function groupBy<Key>(
  members: Iterable<Member>,
  keyOf: (member: Member) => Key,
): Map<Key, Member[]> {
  const groups = new Map<Key, Member[]>();
  for (const member of members) {
    if (!groups.get(keyOf(member))?.push(member)) groups.set(keyOf(member), [member]);
  }
  return groups;
}

/**
 * Accounts for reads of a member. Another 0 beside one that is accounted for is taken for a
 * constant: `{ ...row, count: 0 }` is no copy of a field that is `undefined`, whose payload is 0.
 */
export function useUp(reads: Reads, member: Member, times = 1): void {
  const left = reads.get(member)! - times;
  if (left > 0 && member.value) reads.set(member, left);
  else reads.delete(member);
}

/** Tells whether those of `values` that come from `before` are in their old order. */
export function keepsOrder(values: unknown[], before: unknown[]): boolean {
  // A copy of an object is known by its first value.
  const labelOf = (value: unknown): unknown => (isObject(value) ? Object.values(value)[0] : value);
  const labels = before.map(labelOf);
  const known = new Set(labels);
  let at = 0;
  return values
    .map(labelOf)
    .every((label) => !known.has(label) || (at = labels.indexOf(label, at) + 1) > 0);
}

function typesOf({ origin }: Member): string {
  return `${(origin?.names === REFERENCE ? targetOf(origin) : origin)?.names}`;
}

/** Gives the `written` members the origins of `sources`, all of which have one value. */
function assign(written: Member[], sources: Member[], reads: Reads, isInOrder: boolean): void {
  const isClear =
    new Set(sources.map(typesOf)).size > 1
      ? isInOrder && written.length === sources.length
      : typesOf(sources[0]) === 'undefined' ||
        written.length <= sources.reduce((sum, source) => sum + reads.get(source)!, 0);
  if (!isClear) {
    throw valueError(
      'UNSUPPORTED_VALUE',
      'The replacer rearranges equal payloads whose types cannot be told apart. Rearrange the value before you write it.',
    );
  }
  written.forEach((member, index) => (member.origin = sources[index % sources.length].origin));
  for (const source of sources) useUp(reads, source);
}

/**
 * Finds the origins of members among the reads of an equal value: by their keys where those are
 * the same, and else by their order. Gives the members for which there is no such read.
 *
 * @param isInOrder Whether nothing shows that the replacer has changed the order.
 */
export function pair(written: Member[], reads: Reads, isInOrder: boolean): Member[] {
  const readsByValue = groupBy(reads.keys(), ({ value }) => value);
  const nameOf = ({ holder, key }: Member): string | false => !Array.isArray(holder) && key;
  return [...groupBy(written, ({ value }) => value)].flatMap(([value, equals]) => {
    const sources = readsByValue.get(value) ?? [];
    const sourcesByName = groupBy(sources, nameOf);
    const byName = groupBy(equals, (member) => sourcesByName.has(nameOf(member)) && nameOf(member));
    for (const [name, members] of byName) {
      if (name !== false) assign(members, sourcesByName.get(name)!, reads, isInOrder);
    }
    const others = byName.get(false);
    const unused = sources.filter((source) => reads.has(source));
    if (!others || unused.length === 0) return others ?? [];
    assign(others, unused, reads, isInOrder);
    return [];
  });
}
