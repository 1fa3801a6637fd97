// Runs a JSON replacer or key list over the payloads of a finished walk, and makes the places anew
// from what it gives. So `$types` describes the data as it is written.
import { locate, valueError } from '../../core/errors.js';
import { limitExceeded, limitOf, MAX_DEPTH } from '../../core/limits.js';
import type { Layer, Walk } from '../../core/layer.js';
import { pathCostOf } from '../../core/write/path-cost.js';
import { listFrom, Place, targetOf } from '../../core/write/place.js';
import { isObject, setOwn, type Fields } from '../../platform/objects.js';
import type { JsonReplacer } from '../json-arguments.js';
import { keysOf } from '../../types/state-flags/layer.js';
import { guardPayloads } from './edited-payloads.js';
import { afterToJson, allowedKeys, isJsonContainer, withKeyOrder } from './json-steps.js';
import { Origins } from './origins.js';
import { trackSharing } from './sharing.js';

function rewrite(walk: Walk, replacer: NonNullable<JsonReplacer>): void {
  const { symbols } = keysOf(walk);
  const walked = listFrom(walk.root);
  const origins = new Origins(walked);
  const untypeRefused = guardPayloads(walked, walk);
  /** The containers around the member at hand, and their walked places. */
  const open = new Set<unknown>();
  const takeTypes = trackSharing(walked, origins, open);
  /** For each new place with a type, the walked place of its payload. */
  const sources = new Map<Place, Place>();
  const symbolLists = symbols.lists;
  const keyList = Array.isArray(replacer) ? allowedKeys(replacer) : undefined;
  const maxDepth = limitOf(walk.options, MAX_DEPTH);
  /** What is still to do, last first. A list needs no stack, however deep the value is. */
  const steps: (() => void)[] = [];
  /** A replacer that gives something new at each occurrence can unfold a graph without end. */
  let copiesLeft = 1e6 + 100 * walked.length;
  let last: Place;
  let place: Place;

  /** Writes `holder[key]` below `parent`, as the replacer wants it. */
  function write(holder: Fields, key: string, parent?: Place, asksReplacer = !keyList): void {
    const isElement = Array.isArray(holder);
    place = new Place(parent, isElement ? Number(key) : key, undefined);
    const member = origins.memberOf(holder, key);
    if (!parent) member.origin = walk.root;
    const given = afterToJson(member.value, key);
    const { value, origin } = asksReplacer
      ? origins.follow(member, given, () =>
          (replacer as (key: string, value: unknown) => unknown).call(holder, key, given),
        )
      : { value: given, origin: member.origin };

    if (origin?.isFresh) place = new Place(parent, place.key, undefined, true);
    if (!parent) walk.root = last = place;
    if (value === undefined || typeof value === 'function' || typeof value === 'symbol') {
      if (isElement) place.write(null);
      return;
    }
    if (parent) setOwn(parent.value as object, key, value);
    place.value = value;
    const source = origin && takeTypes(place, origin, value);
    if (source && place.names) sources.set(place, source);
    if (parent && (origin || isObject(value))) last = last.append(place);
    if (!targetOf(place) && isJsonContainer(value)) enter(place, value, source);
  }

  /** Writes an empty copy of a container, and plans the writing of its members. */
  function enter(parent: Place, holder: Fields, source: Place | undefined): void {
    if (parent.depth > maxDepth) throw limitExceeded(MAX_DEPTH, maxDepth);
    if (open.has(holder)) throw valueError('CYCLE', 'What the replacer gave contains itself.');
    if (source && --copiesLeft < 0) {
      throw valueError(
        'LIMIT_EXCEEDED',
        'The replacer copies shared objects over and over. Return equal results for one object.',
      );
    }
    walk.deepest = Math.max(walk.deepest, parent.depth);
    const isArray = Array.isArray(holder);
    parent.write(isArray ? [] : withKeyOrder({}, keyList));

    const opened = [holder, source].filter((item) => !open.has(item));
    for (const item of opened) open.add(item);
    steps.push(() => opened.forEach((item) => open.delete(item)));
    const symbolEntries = (symbolLists.get(source!)?.value ?? []) as Fields[];
    const symbolSteps = symbolEntries.map((entry) => {
      const copy = symbols.addEntry(parent, { key: entry.key });
      // As in JSON, a replacer is not asked about a symbol key.
      return () => write(entry, 'value', copy, false);
    });
    for (const step of symbolSteps.reverse()) steps.push(step);
    const keys = isArray ? Array.from(holder.keys(), String) : (keyList ?? Object.keys(holder));
    for (let index = keys.length; index-- > 0;)
      steps.push(() => write(holder, keys[index], parent));
  }

  symbols.lists = new Map();
  try {
    write({ '': origins.payloadOf(walk.root) }, '');
    while (steps.length > 0) steps.pop()!();
  } catch (error) {
    throw locate(error, () => walk.paths.of(place));
  }
  untypeRefused(sources);
  walk.pathCost = pathCostOf(walk.root);
}

/** The layer for the second argument of `stringify`, which is its state. */
export const replacerLayer: Layer<NonNullable<JsonReplacer>> = {
  name: 'replacer',
  hooks: {
    afterWalk: (next) => (walk) => {
      next(walk);
      rewrite(walk, walk.stateOf(replacerLayer));
    },

    // Skips the splicing of base64, since what is left of a payload may need JSON's escapes.
    stringify: () => (_walk, data) => JSON.stringify(data),
  },
};
