// One pass of a replacer or key list over a walked value, with the calls that `JSON.stringify`
// would make. It makes the places anew, so `$types` describes the data as it is written.
import { locate, valueError } from '../../core/errors.js';
import type { Walk } from '../../core/layer.js';
import { limitExceeded, limitOf, MAX_DEPTH } from '../../core/limits.js';
import { Place, targetOf } from '../../core/write/place.js';
import { isObject, setOwn, type Fields } from '../../platform/objects.js';
import type { SymbolTable } from '../../types/state-flags/symbol-table.js';
import {
  afterToJson,
  isJsonContainer,
  isOmitted,
  withKeyOrder,
  type Replacer,
} from './json-steps.js';
import { asOrigin, Origin, shownOf } from './origins.js';
import type { Answers } from './quick-pass.js';
import { takeTypes } from './sharing.js';
import { hasLostKey, standInFor } from './shown.js';
import { Tracer, type Doubt, type Finding } from './tracing.js';
import type { Twins } from './twins.js';

export interface Pass {
  root: Place;
  /** The typed places whose payloads have changed. */
  edited: Map<Place, Origin>;
  doubts: Map<Place, Doubt>;
  tracer: Tracer;
  giveTypes(place: Place, origin: Origin): void;
}

/** What the real pass has, and a trial has not. */
interface Context {
  symbols?: SymbolTable;
  twins?: Twins | undefined;
  /** Those that the replacer has given to the quick pass. */
  answers?: Answers;
}

/** A container whose members are being written. */
interface Level {
  holder: Fields;
  /** An array has none. */
  keys: string[] | undefined;
  size: number;
  index: number;
  /** Where its copy is written. The holder of the root has no place. */
  place: Place | undefined;
  /** The walked container that it is, or is a new form of, or lies in if that was left to JSON. */
  before: Origin | undefined;
  changesAtStart: number;
}

/** A replacer that gives something new at each occurrence can unfold a graph without end. */
const SPARE_COPIES = 1e6;
const COPIES_PER_VALUE = 100;

const SYMBOL_ENTRY_KEYS = ['value'];

/** @param replacer A function, or the keys to keep. */
export function runPass(
  walk: Walk,
  origins: Origin[],
  replacer: Replacer | string[],
  { symbols, twins, answers }: Context = {},
): Pass {
  const [keyList, ask] = Array.isArray(replacer) ? [replacer] : [undefined, replacer];
  const maxDepth = limitOf(walk.options, MAX_DEPTH);
  const symbolLists = symbols?.lists;
  if (symbols) symbols.lists = new Map();
  const symbolEntries = new Map(
    symbolLists?.size ? origins.map((origin) => [origin.place.value, origin]) : [],
  );
  const edited = new Map<Place, Origin>();
  const doubts = new Map<Place, Doubt>();
  /** Around the member at hand: the containers that the replacer made, and the places of shared ones. */
  const open = new Set<unknown>();
  let copiesLeft = SPARE_COPIES + COPIES_PER_VALUE * origins.length;
  let changes = 0;
  let calls = 0;
  let othersTaken = 0;
  /** The replacer may since have changed what it has been asked about, so that is not looked at. */
  const isAnswered = (): boolean => calls < (answers?.count ?? 0);
  const tracer = new Tracer(origins, twins);
  /** A list needs no stack, however deep the value is. */
  const levels: Level[] = [];
  let root: Place;
  let last: Place;

  function giveTypes(place: Place, origin: Origin, isKept = place.value === origin.shown): void {
    origin.isPlaced = true;
    takeTypes(place, origin, isKept ? origin.end.shown : place.value, open, tracer);
    if (!isKept && place.names && !targetOf(place)) edited.set(place, origin);
  }

  function answerFor(holder: Fields, key: string, given: unknown): unknown {
    if (!isAnswered()) {
      if (twins) twins.lastRead = key;
      return ask!.call(holder, key, given);
    }
    const { count, others, failure } = answers!;
    if (++calls === count && failure) throw failure[0];
    return others[othersTaken] === calls ? others[(othersTaken += 2) - 1] : given;
  }

  /** Asks the replacer about a member, and writes the answer. */
  function write(level: Level, key: string): void {
    const { holder, before } = level;
    const old = before?.members?.[key];
    const held = isAnswered() ? shownOf(old) : holder[key];
    const isForeign = before !== undefined && !before.members;
    const isTwin = twins?.has(holder, held);
    const isIntact =
      isAnswered() ||
      (holder === before?.shown &&
        Object.is(held, shownOf(old)) &&
        !(isTwin && twins!.isOverwritten(holder)));
    let found = isIntact || isForeign ? asOrigin(old) : tracer.ofMember(held, key, holder, before);
    const source = asOrigin(found);

    // As in JSON, a replacer is not asked about a symbol key.
    const isAsked = ask !== undefined && level.keys !== SYMBOL_ENTRY_KEYS;
    const size = isAsked && held === source?.shown ? source?.end.size : undefined;
    const standIn =
      size === undefined
        ? undefined
        : (calls + 1 === answers?.count && answers.standIn) || standInFor(held as object, size);
    const given = afterToJson(standIn ?? held, key);
    const value = isAsked ? answerFor(holder, key, given) : given;

    // What the `toJSON` of a foreign object gives is that object's own form.
    const isKept = Object.is(
      value,
      isForeign || (source && !source.members) ? given : (standIn ?? held),
    );
    if (!isIntact || !isKept) changes++;
    if (isKept) {
      if (isTwin && !isAnswered() && twins!.lastRead !== key)
        found = { value, before, guess: source };
      const isPayload = held === source?.shown || (isObject(held) && tracer.objects.has(held));
      const isSame = !standIn || !hasLostKey(standIn, size!);
      put(level, key, standIn && isSame ? held : value, found, isSame && isPayload, isForeign);
    } else {
      if (standIn && isObject(value)) tracer.objects.set(standIn, source!);
      const staysInDoubt = found && !source && typeof value === typeof held;
      if (isOmitted(value)) found = undefined;
      else if (!staysInDoubt) found = tracer.ofNew(value, source, before, isObject(held));
      put(level, key, value, found, value === asOrigin(found)?.shown, false);
    }
  }

  /** @param isKept Whether the value stands for the payload of its origin, unchanged. */
  function put(
    level: Level,
    key: string,
    value: unknown,
    found: Finding,
    isKept: boolean,
    isForeign: boolean,
  ): void {
    const { keys, place: parent } = level;
    if (parent) {
      if (!keys) (parent.value as unknown[])[level.index - 1] = value;
      else if (isOmitted(value)) return;
      else setOwn(parent.value as object, key, value);
      if (!found && !isObject(value)) return;
    }
    const origin = asOrigin(found);
    const place = new Place(parent, keys ? key : level.index - 1, value, origin?.place.isFresh);
    last = parent ? last.append(place) : (root = place);
    if (origin) giveTypes(place, origin, isKept);
    else if (found) doubts.set(place, found as Doubt);
    if (!targetOf(place) && isJsonContainer(value))
      enter(place, value, isForeign ? level.before : origin);
  }

  /** Writes an empty copy of a container, and plans the writing of its members. */
  function enter(place: Place, holder: Fields, origin: Origin | undefined): void {
    if (place.depth > maxDepth) throw limitExceeded(MAX_DEPTH, maxDepth);
    if (place.depth > walk.deepest) walk.deepest = place.depth;
    if (holder !== origin?.shown) {
      if (open.has(holder)) throw valueError('CYCLE', 'What the replacer gave contains itself.');
      open.add(holder);
    }
    const listed = isAnswered() ? origin!.members! : holder;
    const keys = Array.isArray(holder) ? undefined : (keyList ?? Object.keys(listed));
    const size = (keys ?? listed).length as number;
    place.write(keys ? withKeyOrder({}, keyList) : new Array(size));
    levels.push({ holder, keys, size, index: 0, place, before: origin, changesAtStart: changes });
    if (!origin?.members) return;

    if (holder === origin.shown) origin.written = place.value;
    const { end, members } = origin;
    if (end.size !== undefined && --copiesLeft < 0) {
      const message =
        'The replacer copies shared objects over and over. Return equal results for one object.';
      throw valueError('LIMIT_EXCEEDED', message);
    }
    if (end.homes) open.add(place);
    const walkedSize = (keys ? Object.keys(members) : members).length as number;
    end.size ??= holder === origin.shown ? size : walkedSize;
    if (size !== walkedSize || (keys && keyList)) changes++;
    const entries =
      symbolEntries.size > 0 && (symbolLists!.get(end.place)?.value as Fields[] | undefined);
    if (entries)
      levels.splice(-1, 0, ...entries.map((entry) => symbolLevel(place, entry)).reverse());
  }

  function symbolLevel(owner: Place, entry: Fields): Level {
    const before = symbolEntries.get(entry);
    const place = symbols!.addEntry(owner, { key: entry.key });
    const holder = (before?.shown ?? entry) as Fields;
    return {
      holder,
      keys: SYMBOL_ENTRY_KEYS,
      size: 1,
      index: 0,
      place,
      before,
      changesAtStart: changes,
    };
  }

  const [top] = origins;
  levels.push({
    holder: top.shown as Fields,
    keys: [''],
    size: 1,
    index: 0,
    place: undefined,
    before: top,
    changesAtStart: 0,
  });
  while (levels.length > 0) {
    const level = levels[levels.length - 1];
    const { holder, keys, place, before } = level;
    if (level.index < level.size) {
      const key = keys ? keys[level.index++] : `${level.index++}`;
      try {
        write(level, key);
      } catch (error) {
        throw locate(error, () => walk.paths.of(new Place(place, key, undefined)));
      }
      continue;
    }
    levels.pop();
    if (holder !== before?.shown) open.delete(holder);
    if (before?.end.homes) open.delete(place);
    if (place?.names && changes > level.changesAtStart) edited.set(place, before!);
  }
  return { root: root!, edited, doubts, tracer, giveTypes };
}
