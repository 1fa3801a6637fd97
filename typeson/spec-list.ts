// The types of one `Typeson`, in the forms and with the priorities that `register` takes.
import type { Engine } from '../core/layer.js';
import type { Preset, Spec, TypeSpecSet } from '../core/spec.js';
import {
  badSpec,
  HOOKS,
  isValidSpec,
  listSpecs,
  RIGHT_LIST,
  toType,
  type Type,
} from '../core/type.js';
import { defineOwn, hasOwn } from '../platform/objects.js';
import { classPriority } from '../types/classes/class-priority.js';
import { fieldsType } from '../types/classes/fields-type.js';
import { createTypesonEngine } from './write/layers.js';

/** Brings every form of a spec to the object form; `undefined` means removal. */
function toSpec(name: string, given: TypeSpecSet[string]): Spec | undefined {
  if (given == null) return undefined;
  if (typeof given === 'function' && given.prototype) return fieldsType(given);
  const spec = (
    Array.isArray(given) ? { test: given[0], replace: given[1], revive: given[2] } : given
  ) as Spec;
  if (spec.testPlainObjects && HOOKS.every((hook) => !spec[hook])) return undefined;
  if (isValidSpec(spec)) return spec;
  throw badSpec(
    `"${name}" is no spec. Give a class, [test, replace, revive], null, or an object of such ` +
      `functions, with a test and with both or neither of create and fill. ${RIGHT_LIST}`,
  );
}

export class SpecList {
  readonly specs: TypeSpecSet = {};
  /** Each lowest priority first, which is how `fallback` counts. */
  readonly #forPlainData: Type[] = [];
  readonly #others: Type[] = [];
  #engine: Engine | undefined;

  add(sets: TypeSpecSet | Preset, position: number): void {
    for (const [name, given] of listSpecs(sets)) {
      const spec = toSpec(name, given);
      this.#engine = undefined;
      if (hasOwn(this.specs, name)) this.#remove(name);
      if (!spec) continue;
      const list = spec.testPlainObjects ? this.#forPlainData : this.#others;
      const rank = position < 0 ? Math.max(0, list.length + position) : position;
      const type = toType(name, spec);
      // A fallback has asked for its low rank, so even the spec of a class keeps that.
      if (position !== Infinity)
        type.layers &&= type.layers.filter((layer) => layer !== classPriority);
      list.splice(rank, 0, type);
      defineOwn(this.specs, name, spec);
      // `types` keeps the order of priority, so that a derived instance ranks a fallback alike.
      for (const { name: higher } of list.slice(rank + 1)) {
        const moved = this.specs[higher];
        delete this.specs[higher];
        defineOwn(this.specs, higher, moved);
      }
    }
  }

  #remove(name: string): void {
    for (const list of [this.#forPlainData, this.#others]) {
      const index = list.findIndex((type) => type.name === name);
      if (index >= 0) list.splice(index, 1);
    }
    delete this.specs[name];
  }

  get engine(): Engine {
    return (this.#engine ??= createTypesonEngine([...this.#forPlainData, ...this.#others]));
  }
}
