// An instance of no type stays in the data until `JSON.stringify` calls its `toJSON`. That is too
// late where the result decides the form of the document.
import type { Layer } from '../../core/layer.js';
import { isContainer, listFrom, targetOf, type Place } from '../../core/write/place.js';
import { isObject, isPlainObject, type Fields } from '../../platform/objects.js';

/** Holds the result of a `toJSON`, so that `JSON.stringify` does not call the next one in it. */
class Settled {
  constructor(readonly result: object) {}

  toJSON(): object {
    return this.result;
  }
}

function settle(place: Place): void {
  const value = place.value as Fields;
  if (!isContainer(place) || Array.isArray(value) || isPlainObject(value)) return;
  const result: unknown = typeof value.toJSON === 'function' ? value.toJSON(`${place.key}`) : value;
  if (!isObject(result)) return place.write(result);
  // A root that is written as an object takes the tables as keys, unless it has such keys itself.
  if (place.parent || JSON.stringify(new Settled(result))[0] !== '{')
    return place.write(new Settled(result));
  const fields: Fields = { ...result };
  if (typeof fields.toJSON === 'function') delete fields.toJSON;
  place.write(fields);
}

/** Has the `toJSON` of the root, and of each target of a reference, called before the layout. */
export const opaqueValues: Layer = {
  name: 'opaqueValues',
  hooks: {
    layOut: (next) => (walk) => {
      const targets = listFrom(walk.root).flatMap((place) => targetOf(place) ?? []);
      new Set([walk.root, ...targets]).forEach(settle);
      return next(walk);
    },
  },
};
