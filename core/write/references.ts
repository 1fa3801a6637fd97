// Notices the objects that occur more than once. The first occurrence is written, and the others
// refer to it.
import { holds } from '../../platform/objects.js';
import { valueError } from '../errors.js';
import { REFERENCE } from '../format.js';
import type { Walk } from '../layer.js';
import { countNames, type Place } from './place.js';

export function referIfSeen(walk: Walk, place: Place, value: unknown, original?: unknown): boolean {
  const first = walk.seen.get(value);
  if (first === undefined) {
    const isUsersValue = original === undefined && !place.names;
    walk.seen.set(value, isUsersValue ? place : [place, countNames(place)]);
    return false;
  }
  const isResult = Array.isArray(first);
  // A replacer or `toJSON` may reuse one scratch object for different values. So a repeated
  // result counts as shared only if the original holds it. Otherwise it is written again.
  if (isResult && original !== undefined && !holds(original, value)) return false;
  const target = (place.value = isResult ? first[0] : first);
  if (target === place && !place.names) {
    throw valueError('CYCLE', 'The result of toJSON leads back to its object.');
  }
  walk.pathCost.add(place, target);
  place.addName(isResult && first[1] ? REFERENCE + first[1] : REFERENCE);
  return true;
}
