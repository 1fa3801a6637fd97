// The layer for `encapsulateObserver` and `encapsulateError`. It visits primitives too, and reads
// each property in its turn, so that a failure belongs to one key.
import { locate, TypesonError } from '../../core/errors.js';
import type { Layer, ResolvedPayload, Steps, Walk } from '../../core/layer.js';
import { Place, targetOf } from '../../core/write/place.js';
import { ITERATION_FLAGS } from '../../platform/interop.js';
import { defineOwn, isObject, type Fields } from '../../platform/objects.js';
import type { ObserverData, PromisesData } from '../events.js';
import { getJSONType } from '../inspect.js';
import type { TypesonOptions } from '../options.js';
import { keysOf } from '../../types/state-flags/layer.js';
import { forgetPaths } from '../../types/state-flags/symbol-table.js';

type Visit = Steps['visit'];

/** Stands in the list of places for work that is done in its turn. */
class Task {
  /** @param run Gets the place of the task, and the inner layers' `visit`. */
  constructor(readonly run: (place: Place, visit: Visit) => void) {}
}

/** What the events about one value have in common. */
type Subject = Pick<ObserverData, 'value' | 'cyclic' | 'type'>;

interface Observation {
  promisesData: PromisesData;
  isResolving?: true;
  /** The value at hand. */
  subject?: Subject;
}

const STATE_FIELDS = ['type', 'replaced', ...ITERATION_FLAGS] as const;

/** These are faults of the call, which a handler for bad properties must not hide. */
function isFaultOfCall(error: unknown): boolean {
  return error instanceof TypesonError && /^(ASYNC_REQUIRED|LIMIT_EXCEEDED)$/.test(error.code);
}

const subjectOf = (walk: Walk): Subject => walk.stateOf(observer).subject!;

function report(walk: Walk, place: Place, about: Subject, event: Partial<ObserverData>): void {
  const { promisesData, isResolving } = walk.stateOf(observer);
  (walk.options as TypesonOptions).encapsulateObserver?.({
    keypath: walk.paths.of(place),
    stateObj: walk.state,
    promisesData,
    resolvingTypesonPromise: isResolving,
    awaitingTypesonPromise: false,
    ...about,
    ...event,
  });
}

function resetState(walk: Walk, place: Place): void {
  walk.state.ownKeys = !keysOf(walk).borrowed.has(place);
  for (const key of STATE_FIELDS) delete walk.state[key];
}

function visitValue(walk: Walk, place: Place, visit: Visit, resolved?: ResolvedPayload): void {
  const observation = walk.stateOf(observer);
  if (resolved) {
    observation.isResolving = true;
    observation.promisesData.length = 0;
  }
  const value = resolved ? resolved.payload : place.value;
  observation.subject = {
    value,
    type: resolved?.type?.name ?? getJSONType(value),
    cyclic: Boolean((walk.options as TypesonOptions).cyclic ?? true),
  };
  visit(walk, place, resolved);
}

/** The task that reads and visits `parent[key]`, and asks `encapsulateError` about a failure. */
function propertyTask(walk: Walk, parent: object, key: PropertyKey, type: string): Task['run'] {
  return (place, visit) => {
    const following = place.next;
    try {
      resetState(walk, place);
      place.value = (parent as Fields)[key];
      visitValue(walk, place, visit);
    } catch (thrown) {
      const keypath = walk.paths.of(place);
      const error = locate(thrown, () => walk.steps.pathOf(walk, place));
      const failure = { keypath, error, parent, key: place.key, stateObj: walk.state, type };
      const options: TypesonOptions = walk.options;
      const action = isFaultOfCall(error) ? undefined : options.encapsulateError?.(failure);
      if (!isObject(action) || !(action.ignore || 'substitute' in action)) {
        throw (thrown as { wasAskedFor?: boolean } | undefined)?.wasAskedFor ? thrown : error;
      }
      walk.seen.delete(place.value);
      Object.assign(place, { next: following, names: undefined, value: action.substitute });
      if (!('substitute' in action)) return void delete (place.parent!.value as Fields)[place.key];
      resetState(walk, place);
      visitValue(walk, place, visit);
    }
  };
}

export const observer: Layer<Observation> = {
  name: 'observer',
  createState: () => ({ promisesData: [] }),
  hooks: {
    beforeWalk: (next) => (walk) => {
      next(walk);
      const { state } = walk;
      walk.copiesPlainData = false;
      // Observers look at the whole state, where typeson shows no unset fields.
      keysOf(walk).onReset = () => {
        for (const key of STATE_FIELDS) if (state[key] === undefined) delete state[key];
      };
    },

    visit: (next) => (walk, place, resolved) => {
      const task = place.value;
      if (resolved || !(task instanceof Task)) return visitValue(walk, place, next, resolved);
      place.value = undefined;
      task.run(place, next);
    },

    referIfSeen: (next) => (walk, place, value, original) => {
      if (!next(walk, place, value, original)) return false;
      const { paths } = walk;
      const target = targetOf(place)!;
      // Until the layout, the copy would hold `undefined` here, which means a part that was left out.
      if (place.parent) (place.parent.value as Fields)[place.key] = paths.referenceTo(target);
      report(walk, place, subjectOf(walk), { cyclicKeypath: paths.of(target) });
      return true;
    },

    replace: (next) => (walk, place, type, value, isAsync) => {
      const about = { ...subjectOf(walk), type: type.name };
      const replaces = type.replace ?? type.replaceAsync;
      Object.assign(walk.state, { type: type.name, replaced: true });
      report(walk, place, about, replaces ? { replacing: true } : { typeDetected: true });
      const payload = next(walk, place, type, value, isAsync);
      const cyclic = about.cyclic && 'readonly';
      walk.stateOf(observer).subject = { value: payload, type: type.name, cyclic };
      // The payload's members are listed later, and so come before this task.
      const task = new Task(() => {
        Object.assign(walk.state, { type: type.name, replaced: true });
        const target = targetOf(place);
        const replaced = target ? walk.paths.referenceTo(target) : place.value;
        report(walk, place, about, { replaced });
      });
      place.append(new Place(place, '', task));
      return payload;
    },

    wait: (next) => (walk, place, promise, type, original, result) => {
      next(walk, place, promise, type, original, result);
      place.value = result;
      const subject = subjectOf(walk);
      report(walk, place, subject, { awaitingTypesonPromise: true });
      const holder = place.parent?.value as Fields | undefined;
      const { promisesData } = walk.stateOf(observer);
      promisesData.push([
        walk.paths.of(place),
        result as object,
        subject.cyclic,
        walk.state,
        holder,
        place.key,
        type?.name,
      ]);
    },

    leaf: (next) => (walk, place, value) => {
      next(walk, place, value);
      report(walk, place, subjectOf(walk), {});
    },

    enter: () => (walk, place, source) => {
      const about = subjectOf(walk);
      const { type, replaced, iterateIn, iterateUnsetNumeric, iterateSymbols } = walk.state;
      const stateAtEntry = { type, replaced, iterateIn, iterateUnsetNumeric, iterateSymbols };
      keysOf(walk).expand(place, source, {
        read: (from, key, holder, keyInCopy) =>
          new Task((member, visit) => {
            if (holder !== from) defineOwn(holder, keyInCopy, undefined);
            propertyTask(walk, from, key, about.type)(member, visit);
          }),
        end: (pass) =>
          new Task(() => {
            Object.assign(walk.state, stateAtEntry);
            report(walk, place, about, { [`endIterate${pass}`]: true, end: true });
          }),
      });
      report(walk, place, about, { clone: place.value as Fields });
    },

    afterWalk: (next) => (walk) => {
      next(walk);
      forgetPaths(walk.root);
    },
  },
};
