import { hasOwn, toStringTag, type Fields } from '../platform/objects.js';
import { createAndFill } from './define-type.js';
import { TypesonError } from './errors.js';
import type { Hints, Preset, Spec, Tester, TypeSpecSet } from './spec.js';

/** A registered spec. All have one shape and bound hooks, which keeps the hot loops quick. */
export interface Type extends Omit<Spec, 'hints'>, Omit<Hints, 'asDefined'> {
  name: string;
  test: Tester;
  /** Whether all its functions are the package's own, unchanged. */
  isShipped: boolean;
  /** Whether its values must be revived in the order in which the document has them. */
  needsDocumentOrder: boolean;
}

const READING_HOOKS = ['revive', 'reviveAsync', 'create', 'fill'] as const;
export const HOOKS = ['test', 'replace', 'replaceAsync', ...READING_HOOKS] as const;

const RESERVED_NAME = /^(#(\d*|segments)|null|boolean|number|string|array|object)$/;

export function badSpec(message: string): TypesonError {
  return new TypesonError('BAD_SPEC', message);
}

/** Ends each message about a wrong list of types. */
export const RIGHT_LIST =
  'List types as [everyday, { User: fieldsType(User) }], with the preset of your choice.';

/** Tells a set of specs from a spec that lacks its name, and from a Map or a promise. */
function isSpecSet(set: unknown): boolean {
  const { test, replace, revive } = Object(set) as Spec;
  const isSpec = typeof test === 'function' && typeof (replace ?? revive) === 'function';
  return !isSpec && /^(Object|Module)$/.test(toStringTag(set));
}

/** Lists what a preset holds, by name and from the lowest priority up. */
export function listSpecs(sets: TypeSpecSet | Preset): [string, TypeSpecSet[string]][] {
  if (Array.isArray(sets)) return sets.flatMap(listSpecs);
  if (!isSpecSet(sets)) throw badSpec(`Register an object of specs by name. ${RIGHT_LIST}`);
  // What `require` and `import()` give for the module of a type or preset.
  if (toStringTag(sets) === 'Module' && sets.default) return listSpecs(sets.default as TypeSpecSet);
  const reserved = Object.keys(sets).find((name) => RESERVED_NAME.test(name));
  if (reserved) throw badSpec(`The type name "${reserved}" is reserved. Choose another.`);
  return Object.entries(sets);
}

/** Tells whether a spec has a test, hooks that are functions, and both or neither of create and fill. */
export function isValidSpec(spec: Spec): boolean {
  return (
    Boolean(spec.test) &&
    HOOKS.every((hook) => !spec[hook] || typeof spec[hook] === 'function') &&
    !spec.create === !spec.fill &&
    Array.isArray(spec.matches ?? [])
  );
}

export function toType(name: string, spec: Spec): Type {
  // Inherited `hints` and `matches` are ignored: a derived spec may override the hooks they describe.
  const hints = (hasOwn(spec, 'hints') && spec.hints) || {};
  const isAsDefined = (hook: (typeof HOOKS)[number]): boolean =>
    spec[hook] === hints.asDefined?.[hook];
  const readsAsDefined = READING_HOOKS.every(isAsDefined);
  const matches = hasOwn(spec, 'matches') ? spec.matches : undefined;
  const type = {
    name,
    testPlainObjects: spec.testPlainObjects,
    matches,
    freshLevels: hints.freshLevels,
    isShallow: readsAsDefined && hints.isShallow,
    collection: hints.collection,
    isOrdered: hints.isOrdered,
    base64Field: readsAsDefined ? hints.base64Field : undefined,
    hasErrorPayload: hints.hasErrorPayload,
    isPlatformClass: hints.isPlatformClass,
    hasPureReviver: readsAsDefined && hints.hasPureReviver,
    layers: hints.layers,
    isShipped: HOOKS.every(isAsDefined),
    // A spec without `matches` may be written for an engine that always revives in that order.
    needsDocumentOrder: !matches || Boolean(hints.isOrdered),
  } as Type & Fields;
  for (const hook of HOOKS) (type as Fields)[hook] = spec[hook] ? spec[hook].bind(spec) : undefined;
  if (type.create) type.revive ??= createAndFill.bind(type);
  return type;
}

/** Tells whether documents name a type. One that cannot be read is left out of `$types`. */
export function isRevivable(type: Type): boolean {
  return (type.revive ?? type.reviveAsync) !== undefined;
}
