import { defineOwn, hasOwn, isObject, toStringTag, type Fields } from '../platform/objects.js';
import { classSpec, type Class } from '../compat/class-spec.js';
import { createAndFill } from './define-type.js';
import { formerType } from '../compat/former-names.js';
import { Dispatch } from './dispatch.js';
import { TypesonError } from './errors.js';
import { JSON_TYPES } from '../compat/inspect.js';
import type { Preset, ReviverObject, Spec, Tester, TypeSpecSet } from './spec.js';

/** A registered spec. All have one shape and bound hooks, which keeps the hot loops quick. */
export interface Type extends Omit<Spec, 'test'> {
  name: string;
  test: Tester;
  freshLevels: number;
  /** Whether documents name the type. One that cannot be read is left out of `$types`. */
  isRevivable: boolean;
  /** Whether the reviver is known to refuse all but base64 in `base64Field`. */
  checksBase64: boolean;
}

const READING_HOOKS = ['revive', 'reviveAsync', 'create', 'fill'] as const;
const HOOKS = ['test', 'replace', 'replaceAsync', ...READING_HOOKS] as const;

function badSpec(message: string): TypesonError {
  return new TypesonError('BAD_SPEC', message);
}

/** Brings every form of a spec to the object form; `undefined` means removal. */
function toSpec(name: string, given: TypeSpecSet[string]): Spec | undefined {
  if (given == null) return undefined;
  if (typeof given === 'function' && given.prototype) return classSpec(given as Class);
  const spec = (
    Array.isArray(given) ? { test: given[0], replace: given[1], revive: given[2] } : given
  ) as Spec;
  if (spec.testPlainObjects && HOOKS.every((hook) => !spec[hook])) return undefined;
  const isSound =
    spec.test &&
    HOOKS.every((hook) => !spec[hook] || typeof spec[hook] === 'function') &&
    !spec.create === !spec.fill &&
    Array.isArray(spec.matches ?? []);
  if (isSound) return spec;
  throw badSpec(
    `"${name}" is no spec. Give a class, [test, replace, revive], null, or an object of such ` +
      'functions, with a test and with both or neither of create and fill.',
  );
}

export function toType(name: string, spec: Spec, overrides?: ReviverObject): Type {
  const readsAsDefined = READING_HOOKS.every((hook) => spec[hook] === spec.definedHooks?.[hook]);
  const type = {
    name,
    testPlainObjects: Boolean(spec.testPlainObjects),
    // What a spec inherits was claimed about the hooks that it may have replaced.
    matches: hasOwn(spec, 'matches') ? spec.matches : undefined,
    freshLevels: hasOwn(spec, 'freshLevels') ? spec.freshLevels : 0,
    isShallow: readsAsDefined && spec.isShallow,
    checksBase64: readsAsDefined && spec.base64Field !== undefined,
    base64Field: spec.base64Field,
    channel: spec.channel,
    isBuiltin: spec.isBuiltin,
    isRevivable: Boolean(spec.revive || spec.reviveAsync || spec.create),
  } as Type & Fields;
  for (const hook of HOOKS) {
    const run = (overrides as Spec | undefined)?.[hook] || spec[hook];
    (type as Fields)[hook] = run ? (run as Tester).bind(spec) : undefined;
  }
  if (type.create) type.revive ??= createAndFill.bind(type);
  return type;
}

/** The types of one `Typeson`: by name for reading, and by kind of value for writing. */
export class Registry {
  readonly specs: TypeSpecSet = {};
  readonly #byName = new Map<string, Type>();
  /** Each lowest priority first, which is how `fallback` counts. */
  readonly #plain: Type[] = [];
  readonly #nonPlain: Type[] = [];
  #dispatch: Dispatch | undefined;

  add(sets: TypeSpecSet | Preset, position: number): void {
    if (Array.isArray(sets)) return sets.forEach((set) => this.add(set, position));
    if (!isObject(sets)) throw badSpec('Register an object of specs by name, or a list of such.');
    // What `require` and `import()` give for the module of a type or preset.
    if (toStringTag(sets) === 'Module' && sets.default) {
      return this.add(sets.default as TypeSpecSet, position);
    }
    for (const [name, given] of Object.entries(sets)) {
      if (/^#(\d*|segments)$/.test(name) || JSON_TYPES.includes(name)) {
        throw badSpec(`The type name "${name}" is reserved. Choose another.`);
      }
      const spec = toSpec(name, given);
      this.#remove(name);
      if (!spec) continue;
      const type = toType(name, spec);
      this.#listOf(type).splice(position, 0, type);
      this.#byName.set(name, type);
      defineOwn(this.specs, name, spec);
    }
  }

  #listOf(type: Type): Type[] {
    return type.testPlainObjects ? this.#plain : this.#nonPlain;
  }

  #remove(name: string): void {
    const type = this.#byName.get(name);
    if (type) this.#listOf(type).splice(this.#listOf(type).indexOf(type), 1);
    this.#byName.delete(name);
    delete this.specs[name];
    this.#dispatch = undefined;
  }

  get dispatch(): Dispatch {
    return (this.#dispatch ??= new Dispatch(this.#plain, this.#nonPlain));
  }

  /** The type that reads a name. A registered name wins over the former name of another type. */
  reader(name: string): Type | undefined {
    const type = this.#byName.get(name);
    if (type) return type.isRevivable ? type : undefined;
    return formerType(name, this.#byName);
  }
}
