import { defineOwn, isObject, type Fields } from '../../platform/objects.js';
import { locate, TypesonError } from '../errors.js';
import type { ObserverData, PromisesData } from '../../compat/events.js';
import { getJSONType } from '../../compat/inspect.js';
import type { Type } from '../registry.js';
import { KeyIteration, type IterationHooks } from './key-iteration.js';
import { Place } from './place.js';
import { Walker, type Pending } from './walker.js';

const PER_VALUE_FIELDS = [
  'type',
  'replaced',
  'iterateIn',
  'iterateUnsetNumeric',
  'iterateSymbols',
  'addLength',
];

/** Stands in the list of places for work that is done in its turn. */
class Step {
  constructor(readonly run: (place: Place) => void) {}
}

/** What the events about one value have in common. */
type Subject = Pick<ObserverData, 'value' | 'cyclic' | 'type'>;

/**
 * The walk under `encapsulateObserver` or `encapsulateError`. It visits primitives too, and reads
 * each property in its turn, so that a failure belongs to one key.
 */
export class ObservedWalker extends Walker {
  protected override takesShortcut = false;
  readonly #promisesData: PromisesData = [];
  #isResolving: true | undefined;
  #subject!: Subject;

  protected override visit(place: Place): void {
    const { value } = place;
    if (value instanceof Step) {
      place.value = undefined;
      return value.run(place);
    }
    this.#subject = this.#describe(value);
    super.visit(place);
  }

  protected override resume(pending: Pending): void {
    this.#isResolving = true;
    this.#promisesData.length = 0;
    this.#subject = this.#describe(pending.payload, pending.type?.name);
    super.resume(pending);
  }

  protected override copyIfRegular(): undefined {
    return undefined;
  }

  protected override replace(place: Place, type: Type, value: unknown, isAsync: boolean): unknown {
    const subject = { ...this.#subject, type: type.name };
    const replaces = type.replace ?? type.replaceAsync;
    Object.assign(this.state, { type: type.name, replaced: true });
    this.#report(place, subject, replaces ? { replacing: true } : { typeDetected: true });
    const payload = super.replace(place, type, value, isAsync);
    this.#subject = { value: payload, type: type.name, cyclic: subject.cyclic && 'readonly' };
    // The payload's children are listed later, and so come before this step.
    const step = new Step(() => {
      Object.assign(this.state, { type: type.name, replaced: true });
      const { value: output } = place;
      const replaced = output instanceof Place ? this.paths.referenceTo(output) : output;
      this.#report(place, subject, { replaced });
    });
    place.insert(place, '', step, place.depth + 1);
    return payload;
  }

  protected override wait(
    place: Place,
    type: Type | undefined,
    original: unknown,
    marker: object,
    promise: Promise<unknown>,
  ): void {
    super.wait(place, type, original, marker, promise);
    place.value = marker;
    this.#report(place, this.#subject, { awaitingTypesonPromise: true });
    const { parent, key } = place;
    const { cyclic } = this.#subject;
    const holder = parent?.value as Fields | undefined;
    this.#promisesData.push([
      this.paths.of(place),
      marker,
      cyclic,
      this.state,
      holder,
      key,
      type?.name,
    ]);
  }

  protected override reference(place: Place, first: Place, name: string): void {
    super.reference(place, first, name);
    this.#report(place, this.#subject, { cyclicKeypath: this.paths.of(first) });
  }

  protected override leaf(place: Place, value: unknown): void {
    super.leaf(place, value);
    this.#report(place, this.#subject, {});
  }

  protected override container(place: Place, source: object): void {
    const subject = this.#subject;
    const state = { ...this.state };
    const hooks: IterationHooks = {
      read: (from, key, holder, slot) =>
        new Step((child) => {
          defineOwn(holder, slot, undefined);
          this.#visitProperty(child, from, key, subject.type);
        }),
      end: (pass) =>
        new Step(() => {
          const { type, replaced, iterateIn, iterateUnsetNumeric, iterateSymbols } = state;
          Object.assign(this.state, {
            type,
            replaced,
            iterateIn,
            iterateUnsetNumeric,
            iterateSymbols,
          });
          this.#report(place, subject, { [`endIterate${pass}`]: true, end: true });
        }),
    };
    this.descend(place);
    (this.iteration ??= new KeyIteration(this)).expand(place, source, hooks);
    this.#report(place, subject, { clone: place.value as Fields });
  }

  #visitProperty(place: Place, parent: object, key: PropertyKey, type: string): void {
    const { next } = place;
    let value: unknown;
    try {
      this.resetState(place);
      place.value = value = (parent as Fields)[key];
      this.visit(place);
    } catch (thrown) {
      const keypath = this.paths.of(place);
      const error = locate(thrown, () => keypath);
      // These are faults of the call, which a handler for bad properties must not hide.
      if (error instanceof TypesonError && /^(ASYNC_REQUIRED|LIMIT_EXCEEDED)$/.test(error.code))
        throw error;
      const stateObj = this.state;
      const action = this.options.encapsulateError?.({
        keypath,
        error,
        parent,
        key: place.key,
        stateObj,
        type,
      });
      if (!isObject(action) || !(action.ignore || 'substitute' in action)) throw error;
      if (this.seen?.get(value) === place) this.seen.delete(value);
      Object.assign(place, { next, names: undefined, value: action.substitute });
      if (!('substitute' in action)) return void delete (place.parent!.value as Fields)[place.key];
      this.resetState(place);
      this.visit(place);
    }
  }

  protected override resetState(place: Place): void {
    super.resetState(place);
    // Observers look at the whole object, where typeson shows no unset fields.
    const state = this.state as Fields;
    for (const key of PER_VALUE_FIELDS) delete state[key];
  }

  #describe(value: unknown, type: string = getJSONType(value)): Subject {
    return { value, type, cyclic: this.seen !== undefined };
  }

  #report(place: Place, subject: Subject, event: Partial<ObserverData>): void {
    this.options.encapsulateObserver?.({
      keypath: this.paths.of(place),
      stateObj: this.state,
      promisesData: this.#promisesData,
      resolvingTypesonPromise: this.#isResolving,
      awaitingTypesonPromise: false,
      ...subject,
      ...event,
    });
  }
}
