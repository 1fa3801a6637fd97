// The walked value as a graph, so that what a replacer has moved can be looked up.
import { REFERENCE } from '../../core/format.js';
import { Place, targetOf } from '../../core/write/place.js';
import { isObject, type Fields } from '../../platform/objects.js';
import { copyOf, sourceOf, type Copies } from './shown.js';

/** Where a shared value of the walk has been written. */
export interface Home {
  place: Place;
  /** How many types stand over the value there, and how many of its own outer ones are missing. */
  typesOver: number;
  typesSkipped: number;
  /** What the replacer gave for it. */
  result: unknown;
}

/** An object or typed value of the walk. An untyped primitive has no origin. */
export class Origin {
  /** What the replacer sees. */
  shown: unknown;
  /** For a container: its members as they were walked, each as its origin if it has one. */
  members: Fields | undefined;
  /** If it is shared: where it has been written. */
  homes: Home[] | undefined = undefined;
  /** For a container that has been written: the number of its members. */
  size: number | undefined = undefined;
  /** For a container that the replacer has kept: what was written for it. */
  written: unknown = undefined;
  /** Whether a place in the output has been found to hold it. */
  isPlaced = false;
  /** If its payload is a reference: the origin referred to. `end` is the last of that chain. */
  declare target?: Origin;
  end: Origin = this;

  constructor(
    readonly place: Place,
    copy: Fields | undefined,
  ) {
    this.shown = copy ?? place.value;
    this.members = copy && copyOf(place.value);
  }
}

export const asOrigin = (member: unknown): Origin | undefined =>
  member instanceof Origin ? member : undefined;

export const shownOf = (member: unknown): unknown =>
  member instanceof Origin ? member.shown : member;

export const keysOf = (container: object): (string | number)[] =>
  Array.isArray(container) ? [...container.keys()] : Object.keys(container);

/** Equal primitives are of one kind if they read back the same: in type, and in being shared. */
export const kindOf = (member: unknown): unknown =>
  member instanceof Origin && (member.homes || member.target)
    ? member.place
    : asOrigin(member)?.place.names?.toString();

/** Lists the origins of a walked value. The first holds the root under the empty key, as in JSON. */
export function originsOf(root: Place, copies: Copies): Origin[] {
  const origins = new Map<Place | undefined, Origin>();
  function originAt(place: Place): Origin {
    let origin = origins.get(place);
    if (!origin) origins.set(place, (origin = new Origin(place, copies.get(place.value))));
    return origin;
  }
  const top = new Origin(new Place(root, '', { '': root.value }), {
    '': copies.get(root.value) ?? root.value,
  });
  origins.set(undefined, top);

  const typedReferences: [Origin, holder: Origin, key: string | number][] = [];
  for (let place: Place | undefined = root; place; place = place.next) {
    if (!place.names && !isObject(place.value)) continue;
    const holder = place.parent ? originAt(place.parent) : top;
    const origin = originAt(sourceOf(place));
    holder.members![place.key] = origin;
    if (origin.place !== place) origin.homes ??= [];
    if (targetOf(origin.place)) {
      (origin.target = originAt(sourceOf(targetOf(origin.place)!))).homes ??= [];
      typedReferences.push([origin, holder, place.key]);
    }
  }
  for (const { place, members } of origins.values()) {
    if (!place.names || !Array.isArray(members)) continue;
    // The walk makes no place for a Map's entry of two primitives.
    members.forEach((entry: unknown, index) => {
      if (Array.isArray(entry)) members[index] = originAt(new Place(place, index, entry, true));
    });
  }
  for (const [origin, holder, key] of typedReferences)
    (holder.shown as Fields)[key] = borrowPayload(origin);
  for (const [{ members, shown, end }] of typedReferences)
    if (members) Object.assign(shown as object, end.shown);
  return [...origins.values()];
}

/** One payload under two types is shown as two objects, so that each tells its types. */
function borrowPayload(origin: Origin): unknown {
  if (origin.shown !== origin.place.value) return origin.shown;
  const chain = new Set<Origin>();
  for (; origin.end.target && !chain.has(origin.end); origin.end = origin.end.target)
    chain.add(origin.end);
  const { members, shown, target } = origin.end;
  origin.members = members;
  // A value that is its own payload has nothing else to show.
  return (origin.shown = target ? REFERENCE : members ? copyOf(shown) : shown);
}
