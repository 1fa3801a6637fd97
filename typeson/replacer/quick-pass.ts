// Most replacers and key lists only drop members, or change plain ones. Then the places of the walk
// can stay, which takes half the time of making them anew. At the first answer of another kind,
// this hands the answers so far to pass.ts, so the replacer is not asked twice.
import type { Walk } from '../../core/layer.js';
import { pathCostOf } from '../../core/write/path-cost.js';
import { targetOf, type Place } from '../../core/write/place.js';
import { isIndex } from '../../platform/arrays.js';
import { hasOwn, isJsonPrimitive, isObject, type Fields } from '../../platform/objects.js';
import { isRefused } from './edited-payloads.js';
import { copyOf, hasLostKey, isWalked, sourceOf, standInFor, type Copies } from './shown.js';
import type { Twins } from './twins.js';

/** The first `count` answers of a replacer. Mostly it gave back what it was shown. */
export interface Answers {
  count: number;
  /** The number of each other answer, followed by that answer. */
  others: unknown[];
  /** If the last question was about a stand-in: that object. */
  standIn?: object | undefined;
  /** What the replacer threw instead of the last answer. */
  failure?: [unknown];
}

/** Deeper values are left to pass.ts, which needs no stack. */
const MOST_LEVELS = 200;

const KEPT = Symbol();
const HAND_OVER = Symbol();

const isSameList = (one: string[], other: string[]): boolean =>
  one.length === other.length && one.every((key, index) => key === other[index]);

/** Gives nothing if it has applied the replacer. Otherwise the walk is as it was. */
export function runQuickPass(
  walk: Walk,
  keyList: string[] | undefined,
  copies: Copies,
  twins?: Twins,
): Answers | undefined {
  const { root } = walk;
  const answers: Answers = { count: 0, others: [] };
  /** For each target of a reference, the number of its members. */
  const sizes = new Map<Place, number>();
  for (let place: Place | undefined = root; place; place = place.next) {
    if (!targetOf(place)) continue;
    if (targetOf(sourceOf(place))) return answers;
    sizes.set(sourceOf(place), -1);
  }
  const hasOddKey = keyList?.some((key) => isIndex(key) || key === '__proto__');
  if (walk.deepest > MOST_LEVELS || hasOddKey) return answers;

  const allowed = new Set(keyList);
  const outputs: [Place, Fields][] = [];
  /** The places on both sides of each dropped member. */
  const gaps: [Place, Place | undefined][] = [];
  const newValues = new Set<unknown>();
  let last = root;
  let next: Place | undefined = root;

  /** Passes over a member and all inside it, unless a reference needs any of that. */
  function drop({ depth }: Place): boolean {
    do {
      if (sizes.has(next!)) return false;
    } while ((next = next!.next) && next.depth > depth);
    gaps.push([last, next]);
    return true;
  }

  /** Gives `KEPT`, another answer, or `HAND_OVER`. */
  function ask(holder: Fields, key: string, old: unknown, repeated: Place | undefined): unknown {
    const held = holder[key];
    const isTwin = twins!.has(holder, held);
    const size = repeated && isObject(old) ? sizes.get(repeated)! : undefined;
    const isIntact = Object.is(held, isObject(old) ? copies.get(old) : old);
    if (!isIntact || size === -1 || (isTwin && twins!.isOverwritten(holder))) return HAND_OVER;
    if (typeof held !== 'string' && typeof held !== 'number' && (held as Fields)?.toJSON)
      return HAND_OVER;

    const shown = size === undefined ? held : standInFor(held as object, size);
    answers.standIn = size === undefined ? undefined : (shown as object);
    twins!.lastRead = key;
    answers.count++;
    let value: unknown;
    try {
      value = twins!.ask.call(holder, key, shown);
    } catch (error) {
      answers.failure = [error];
      return HAND_OVER;
    }
    if (!Object.is(value, shown)) {
      answers.others.push(answers.count, value);
      return value;
    }
    const isChanged = isTwin
      ? twins!.lastRead !== key
      : size !== undefined && hasLostKey(shown as object, size);
    return isChanged ? HAND_OVER : KEPT;
  }

  /** @param place The holder of the root has none. That of a Map's entry of two primitives is `null`. */
  function visit(
    walked: Fields,
    holder: Fields,
    place: Place | undefined | null,
    isInPayload: boolean,
  ): boolean {
    const keys = Array.isArray(walked) ? undefined : Object.keys(walked);
    const size = (keys ?? walked).length as number;
    if (!keyList && !(keys ? isSameList(keys, Object.keys(holder)) : holder.length === size))
      return false;
    if (sizes.size > 0 && sizes.has(place!)) sizes.set(place!, size);
    let output: Fields | undefined;
    for (let index = 0; index < size; index++) {
      const key = keys ? keys[index] : index;
      const child = next && next.parent === place && next.key === key ? next : undefined;
      const source = child && sourceOf(child);
      const old = source ? source.value : walked[key];
      let value: unknown = KEPT;
      if (!keyList) value = ask(holder, `${key}`, old, source === child ? undefined : source);
      else if (keys && place && !allowed.has(key as string)) value = undefined;
      // A list may put a reference before its target, which typeson cannot read inside a payload.
      else if (source !== child ? isInPayload : isObject(old) && !isWalked(old)) return false;

      if (value === KEPT) {
        if (child) next = (last = child).next;
        if (source !== child || !isObject(old)) continue;
        const inner = keyList ? old : copies.get(old);
        if (!visit(old as Fields, inner as Fields, child ?? null, isInPayload || !!child?.names))
          return false;
        continue;
      }
      if (value === HAND_OVER || !place || place.isFresh) return false;
      if (value !== undefined && (child?.names || !isJsonPrimitive(value))) return false;
      if (value !== undefined) newValues.add(value);
      if (child && !drop(child)) return false;
      if (keyList) continue;
      output ??= copyOf(walked);
      // JSON leaves out `undefined`, and to delete a key is slow. But the envelope and revivers would see it.
      if (value === undefined && keys && (place === root || place.names)) delete output[key];
      else output[key] = value;
    }
    if (keyList && keys && place) {
      output = {};
      for (const key of keyList) if (hasOwn(walked, key)) output[key] = walked[key];
    }
    if (output) outputs.push([place!, output]);
    return (
      (!next || next.parent !== place) &&
      !(output && place!.names && isRefused(place!, walk, output))
    );
  }

  const top = { '': root.value };
  if (!visit(top, { '': copies.get(root.value) ?? root.value }, undefined, false)) return answers;
  // A new value that equals a payload may have been moved.
  for (let place = root.next; place && newValues.size > 0; place = place.next) {
    if (place.names && !isObject(place.value) && newValues.has(place.value)) return answers;
  }
  for (const [place, output] of outputs.reverse()) place.write(output);
  for (const [before, after] of gaps) before.next = after;
  if (gaps.length > 0) walk.pathCost = pathCostOf(root);
  return undefined;
}
