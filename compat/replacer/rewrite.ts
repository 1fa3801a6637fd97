// Runs a JSON replacer or key list over the payloads of a finished walk, and makes the places anew
// from what it gives. So `$types` describes the data as it is written.
import { locate, valueError } from '../../core/errors.js';
import { REFERENCE } from '../../core/format.js';
import { limitExceeded, limitOf, MAX_DEPTH } from '../../core/limits.js';
import type { Walk } from '../../core/seams.js';
import { listFrom, namesOf, Place, targetOf } from '../../core/write/place.js';
import { defineOwn, isObject, type Fields } from '../../platform/objects.js';
import type { JsonReplacer } from '../json-arguments.js';
import type { KeyIteration } from '../write/key-iteration.js';
import { untypeRefused } from './edited-payloads.js';
import {
  afterToJson,
  allowedKeys,
  isJsonContainer,
  isSameResult,
  withKeyOrder,
} from './json-steps.js';
import { Origins } from './origins.js';

/** Where a shared value of the walk has been written. */
interface Home {
  place: Place;
  /** How many types stand over the value there, and how many of its own outer ones are missing. */
  typesOver: number;
  typesSkipped: number;
  /** What the replacer gave for it. */
  result: unknown;
}

/** A member that is still to write, or else the container that has just been finished. */
type Task =
  { holder: Fields; key: string; parent?: Place; isSymbolValue?: true } | { closes: unknown[] };

function rewrite(walk: Walk, replacer: NonNullable<JsonReplacer>, { symbols }: KeyIteration): void {
  const walked = listFrom(walk.root);
  const origins = new Origins(walked);
  const shared = new Set(walked.map(targetOf));
  const symbolLists = symbols.lists;
  const keyList = Array.isArray(replacer) ? allowedKeys(replacer) : undefined;
  const maxDepth = limitOf(walk.options, MAX_DEPTH);
  const homes = new Map<Place, Home[]>();
  /** The containers, and their walked places, around the member at hand. */
  const open = new Set<unknown>();
  const edited = new Set<Place>();
  const tasks: Task[] = [{ holder: { '': origins.payloadOf(walk.root) }, key: '' }];
  /** A replacer that gives something new at each sight can unfold a graph without end. */
  let copiesLeft = 1e6 + 100 * walked.length;
  let last: Place | undefined;

  function noteEdit(place: Place | undefined): void {
    for (; place && !edited.has(place); place = place.parent) edited.add(place);
  }

  /** Gives a place the types of its origin. Gives the walked place of the payload, unless it refers. */
  function takeTypes(place: Place, origin: Place, result: unknown): Place | undefined {
    const names: string[] = [];
    let link: Place | undefined = origin;
    for (let skipped = 0; ;) {
      const known = homes.get(link) ?? [];
      const isAround: boolean = open.has(link);
      const fits = (home: Home): boolean =>
        skipped >= home.typesSkipped &&
        (isSameResult(home.result, result, origins) ||
          (isAround && origins.isMade(result) && origins.isMade(home.result)));
      const home = [known[known.length - 1], known[0]].find(
        (candidate) => candidate && fits(candidate),
      );
      if (home) {
        names.push(REFERENCE + (home.typesOver + skipped - home.typesSkipped || ''));
        place.value = home.place;
        link = undefined;
        break;
      }
      if (shared.has(link)) {
        known.push({ place, typesOver: names.length, typesSkipped: skipped, result });
        homes.set(link, known);
      }
      const own = namesOf(link).slice(skipped);
      const target: Place | undefined = targetOf(link);
      if (target) skipped = Number(own.pop()!.slice(1));
      for (const name of own) names.push(name);
      if (!target) break;
      link = target;
    }
    place.names = names.length > 1 ? names : names[0];
    return link;
  }

  function enter(place: Place, source: Fields, home: Place | undefined): void {
    if (place.depth > maxDepth) throw limitExceeded(MAX_DEPTH, maxDepth);
    if (open.has(source)) throw valueError('CYCLE', 'What the replacer gave contains itself.');
    if (--copiesLeft < 0) {
      throw valueError(
        'LIMIT_EXCEEDED',
        'The replacer copies shared objects over and over. Return equal results for one object.',
      );
    }
    walk.deepest = Math.max(walk.deepest, place.depth);
    const isArray = Array.isArray(source);
    const keys = isArray ? Array.from(source.keys(), String) : (keyList ?? Object.keys(source));
    place.write(isArray ? [] : withKeyOrder({}, keyList));
    if (!isArray && keyList) noteEdit(place);
    const closes = open.has(home) ? [source] : [source, home];
    for (const item of closes) open.add(item);
    tasks.push({ closes });
    for (const entry of ((home && symbolLists.get(home)?.value) as Fields[] | undefined)
      ?.map((item) => [item, symbols.addEntry(place, { key: item.key })] as const)
      .reverse() ?? []) {
      tasks.push({ holder: entry[0], key: 'value', parent: entry[1], isSymbolValue: true });
    }
    for (let index = keys.length - 1; index >= 0; index--)
      tasks.push({ holder: source, key: keys[index], parent: place });
  }

  symbols.lists = new Map();
  for (let task; (task = tasks.pop());) {
    if ('closes' in task) {
      for (const item of task.closes) open.delete(item);
      continue;
    }
    const { holder, key, parent, isSymbolValue } = task;
    const isElement = Array.isArray(holder);
    const member = holder[key];
    const first = parent ? origins.originOf(holder, key, member) : walk.root;
    const place = new Place(parent, isElement ? Number(key) : key, undefined, first?.isFresh);
    try {
      const given = afterToJson(member, key);
      const [result, origin] =
        keyList || isSymbolValue
          ? [given, first]
          : origins.follow(holder, key, given, first, () =>
              (replacer as (key: string, value: unknown) => unknown).call(holder, key, given),
            );
      const isLeftOut =
        result === undefined || typeof result === 'function' || typeof result === 'symbol';
      if (result !== given || (origin && result !== origins.payloadOf(origin))) noteEdit(place);
      if (parent && (isElement || !isLeftOut))
        defineOwn(parent.value as object, key, isLeftOut ? null : result);
      if (!isLeftOut) place.value = result;
      const home = origin && !isLeftOut ? takeTypes(place, origin, result) : undefined;
      if (!parent) walk.root = last = place;
      else if (place.names || isObject(result) || shared.has(home ?? place))
        last = last!.append(place);
      if (!targetOf(place) && isJsonContainer(result)) enter(place, result, home);
    } catch (error) {
      throw locate(error, () => walk.paths.of(place));
    }
  }
  untypeRefused(edited, walk);
}

/** The layer for the second argument of `stringify`. */
export function applyReplacer(
  walk: Walk,
  replacer: NonNullable<JsonReplacer>,
  keys: KeyIteration,
): void {
  const { start } = walk;
  const finish = (): void => rewrite(walk, replacer, keys);
  walk.start = () => start()?.then(finish) ?? void finish();
  // What is left of a payload may need JSON's escapes.
  walk.stringify = JSON.stringify;
}
