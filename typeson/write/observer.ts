// The layer for `encapsulateObserver` and `encapsulateError`. It visits primitives too, and reads
// each property in its turn, so that a failure belongs to one key.
import { locate, TypesonError } from '../../core/errors.js';
import type { Walk } from '../../core/seams.js';
import { override } from '../../core/write/override.js';
import { Place, targetOf } from '../../core/write/place.js';
import { ITERATION_FLAGS } from '../../platform/interop.js';
import { defineOwn, isObject, type Fields } from '../../platform/objects.js';
import type { ObserverData, PromisesData } from '../events.js';
import { getJSONType } from '../inspect.js';
import type { TypesonOptions } from '../options.js';
import type { KeyIteration } from '../../types/state-flags/key-iteration.js';
import { forgetPaths } from '../../types/state-flags/symbol-table.js';

/** Stands in the list of places for work that is done in its turn. */
class Step {
  constructor(readonly run: (place: Place) => void) {}
}

/** What the events about one value have in common. */
type Subject = Pick<ObserverData, 'value' | 'cyclic' | 'type'>;

/** These are faults of the call, which a handler for bad properties must not hide. */
function isFaultOfCall(error: unknown): boolean {
  return error instanceof TypesonError && /^(ASYNC_REQUIRED|LIMIT_EXCEEDED)$/.test(error.code);
}

export function observe(walk: Walk, keys: KeyIteration): void {
  const { state, paths, start, visit, referIfSeen, replace, wait, leaf } = walk;
  const options: TypesonOptions = walk.options;
  const promisesData: PromisesData = [];
  let isResolving: true | undefined;
  let subject: Subject;

  function report(place: Place, about: Subject, event: Partial<ObserverData>): void {
    options.encapsulateObserver?.({
      keypath: paths.of(place),
      stateObj: state,
      promisesData,
      resolvingTypesonPromise: isResolving,
      awaitingTypesonPromise: false,
      ...about,
      ...event,
    });
  }

  /** Observers look at the whole state, where typeson shows no unset fields. */
  function dropUnsetFields(): void {
    for (const key of ['type', 'replaced', ...ITERATION_FLAGS] as const) {
      if (state[key] === undefined) delete state[key];
    }
  }

  function resetState(place: Place): void {
    state.ownKeys = !keys.borrowed.has(place);
    for (const key of ['type', 'replaced', ...ITERATION_FLAGS] as const) delete state[key];
  }

  function visitProperty(place: Place, parent: object, key: PropertyKey, type: string): void {
    const { next } = place;
    try {
      resetState(place);
      place.value = (parent as Fields)[key];
      observedVisit(place);
    } catch (thrown) {
      const keypath = paths.of(place);
      const error = locate(thrown, () => walk.pathOf(place));
      const action = isFaultOfCall(error)
        ? undefined
        : options.encapsulateError?.({
            keypath,
            error,
            parent,
            key: place.key,
            stateObj: state,
            type,
          });
      if (!isObject(action) || !(action.ignore || 'substitute' in action)) {
        throw (thrown as { wasAskedFor?: boolean } | undefined)?.wasAskedFor ? thrown : error;
      }
      walk.forget(place.value);
      Object.assign(place, { next, names: undefined, value: action.substitute });
      if (!('substitute' in action)) return void delete (place.parent!.value as Fields)[place.key];
      resetState(place);
      observedVisit(place);
    }
  }

  const observedVisit: Walk['visit'] = (place, resolved) => {
    const value = resolved ? resolved.payload : place.value;
    if (value instanceof Step) {
      place.value = undefined;
      return value.run(place);
    }
    if (resolved) {
      isResolving = true;
      promisesData.length = 0;
    }
    const type = resolved?.type?.name ?? getJSONType(value);
    subject = { value, type, cyclic: Boolean(options.cyclic ?? true) };
    visit(place, resolved);
  };

  walk.copiesPlainData = false;
  keys.onReset = dropUnsetFields;
  walk.visit = observedVisit;

  override(walk, {
    start: () => start()?.then(() => forgetPaths(walk.root)) ?? void forgetPaths(walk.root),

    referIfSeen: (place, value, original) => {
      if (!referIfSeen(place, value, original)) return false;
      const target = targetOf(place)!;
      // Until the layout, the copy would hold `undefined` here, which means a part that was left out.
      if (place.parent) (place.parent.value as Fields)[place.key] = paths.referenceTo(target);
      report(place, subject, { cyclicKeypath: paths.of(target) });
      return true;
    },

    replace: (place, type, value, isAsync) => {
      const about = { ...subject, type: type.name };
      const replaces = type.replace ?? type.replaceAsync;
      Object.assign(state, { type: type.name, replaced: true });
      report(place, about, replaces ? { replacing: true } : { typeDetected: true });
      const payload = replace(place, type, value, isAsync);
      subject = { value: payload, type: type.name, cyclic: about.cyclic && 'readonly' };
      // The payload's members are listed later, and so come before this step.
      const step = new Step(() => {
        Object.assign(state, { type: type.name, replaced: true });
        const target = targetOf(place);
        report(place, about, { replaced: target ? paths.referenceTo(target) : place.value });
      });
      place.append(new Place(place, '', step));
      return payload;
    },

    wait: (place, promise, type, original, result) => {
      wait(place, promise, type, original, result);
      place.value = result;
      report(place, subject, { awaitingTypesonPromise: true });
      const holder = place.parent?.value as Fields | undefined;
      promisesData.push([
        paths.of(place),
        result as object,
        subject.cyclic,
        state,
        holder,
        place.key,
        type?.name,
      ]);
    },

    leaf: (place, value) => {
      leaf(place, value);
      report(place, subject, {});
    },

    enter: (place, source) => {
      const about = subject;
      const { type, replaced, iterateIn, iterateUnsetNumeric, iterateSymbols } = state;
      keys.expand(place, source, {
        read: (from, key, holder, slot) =>
          new Step((member) => {
            if (holder !== from) defineOwn(holder, slot, undefined);
            visitProperty(member, from, key, about.type);
          }),
        end: (pass) =>
          new Step(() => {
            Object.assign(state, {
              type,
              replaced,
              iterateIn,
              iterateUnsetNumeric,
              iterateSymbols,
            });
            report(place, about, { [`endIterate${pass}`]: true, end: true });
          }),
      });
      report(place, about, { clone: place.value as Fields });
    },
  });
}
