import { defineBuiltin } from '../../core/define-type.js';
import { locate, valueError } from '../../core/errors.js';
import type { Walk } from '../../core/layer.js';
import type { Place } from '../../core/write/place.js';
import type { TypeSpecSet } from '../../core/spec.js';
import { defineOwn, hasOwn, isPlainObject, type Fields } from '../../platform/objects.js';
import { check } from '../../core/payload.js';

const EXPECTED = 'the entries of an object';

function needsEscape(value: unknown): value is Fields {
  return (
    isPlainObject(value) &&
    (hasOwn(value as object, '__proto__') || (value as Fields)._placeholder === true)
  );
}

/**
 * In a message with attachments, socket.io drops the key `__proto__`, and puts an attachment in the
 * place of any object that looks like its own placeholder. Such objects travel as their entries.
 */
export const escapedObjects: TypeSpecSet = {
  escapedObject: defineBuiltin<Fields, unknown[][]>({
    testPlainObjects: true,
    matches: ['Object'],
    test: needsEscape,
    freshLevels: 2,
    replace: (object) => Object.entries(object),
    create: () => ({}),
    fill(object, entries) {
      check(Array.isArray(entries), EXPECTED);
      for (const entry of entries) {
        check(Array.isArray(entry) && entry.length === 2 && typeof entry[0] === 'string', EXPECTED);
        defineOwn(object, entry[0], entry[1]);
      }
    },
  }),
};

/**
 * Escapes such objects in a finished walk. The type above is never offered payloads and copies,
 * such as the fields of an instance or the named keys of an array.
 */
export function escapeCopies(walk: Walk): void {
  /** For each escaped place, the index of the entry for each key. */
  const indexesAt = new Map<Place | undefined, Map<string, number>>();
  let previous = walk.root;
  for (let place: Place | undefined = walk.root; place; previous = place, place = place.next) {
    const { parent, key, value } = place;
    const index = indexesAt.get(parent)?.get(`${key}`);
    if (index !== undefined) {
      const entry = (parent!.value as unknown[])[index];
      place.moveTo(previous.append(parent!.member(index, entry)), 1);
    } else if (indexesAt.size > 0) {
      // An ancestor may have moved down.
      place.moveTo(parent, key);
    }
    if (needsEscape(value)) {
      if (!walk.engine.byName.has('escapedObject')) throw unescapable(walk, place);
      const entries = Object.entries(value);
      indexesAt.set(place, new Map(entries.map(([name], at) => [name, at])));
      place.write(entries);
      place.addName('escapedObject');
    }
    if (indexesAt.size > 0) walk.deepest = Math.max(walk.deepest, place.depth + 1);
  }
}

function unescapable(walk: Walk, place: Place): unknown {
  const message =
    'Beside bytes, socket.io damages an object with __proto__ or _placeholder. Register the socketio preset.';
  return locate(valueError('UNSUPPORTED_VALUE', message), () => walk.steps.pathOf(walk, place));
}
