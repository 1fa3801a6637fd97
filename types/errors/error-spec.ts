import { defineBuiltin } from '../../core/define-type.js';
import type { Layer } from '../../core/layer.js';
import type { Spec, StateObject, TypeSpecSet } from '../../core/spec.js';
import { isAnyError, isError } from '../../platform/brands.js';
import { getGlobal, withoutOwnNames, type Fields } from '../../platform/objects.js';
import { errorFieldsOf, fillError, writeError } from './error-payload.js';
import { errorWatch } from './pruning.js';

/** Those with a type name of their own. */
const TYPED_CLASSES = [
  'TypeError',
  'RangeError',
  'SyntaxError',
  'ReferenceError',
  'EvalError',
  'URIError',
  'AggregateError',
];

/** The only constructors that a document can ask for. */
const CLASSES = [...TYPED_CLASSES, 'SuppressedError', 'InternalError'];

function classNamed(name: unknown): string {
  return CLASSES.includes(name as string) ? (name as string) : 'Error';
}

/** The built-in class that an error is, or extends. */
function classOf(error: Error): string {
  const isLocal = error instanceof Error;
  for (let link: object | null = error; (link = Object.getPrototypeOf(link) as object | null);) {
    const name = classNamed(link.constructor?.name);
    if (name !== 'Error' && (!isLocal || getGlobal(name) === link.constructor)) return name;
  }
  return 'Error';
}

function createError(className: string): Error {
  const ErrorClass = getGlobal<new (errors: unknown[]) => Error>(className) ?? Error;
  // An AggregateError needs a list; what any other makes of it is removed with the stack.
  const error: Error = Reflect.construct(ErrorClass, [[]]);
  return withoutOwnNames(error);
}

/** Writes the payload of an error, with the layers that belong to such payloads. */
export type ErrorWriter = ((error: Error, state: StateObject) => Fields) & { layers?: Layer[] };

/** With the error's own fields. */
export const writeWholeError: ErrorWriter = /* @__PURE__ */ Object.assign(
  (error: Error, state: StateObject) => writeError(error, true, state),
  { layers: [errorWatch] },
);

/** Without the error's extra fields, as the structured clone algorithm has it. */
export const writeBareError: ErrorWriter = (error, state) => writeError(error, false, state);

/** The `error` type. It takes errors of every class, and notes the class where the name misleads. */
export function errorSpec(write: ErrorWriter): Spec {
  // Classes written before `extends` inherit from Error without being made by it.
  const takesImitations = write !== writeBareError;
  return defineBuiltin<Error, Fields>({
    matches: takesImitations ? ['Error', 'Object'] : ['Error'],
    test: takesImitations ? isAnyError : isError,
    freshLevels: 1,
    hasErrorPayload: true,
    layers: write.layers,
    replace(error, state) {
      const payload = write(error, state);
      const className = classOf(error);
      if (className !== classNamed(payload.name)) payload.class = className;
      return payload;
    },
    create(payload) {
      const fields = errorFieldsOf(payload);
      return createError(classNamed(fields.class ?? fields.name));
    },
    fill: fillError,
  });
}

/** The types of the built-in subclasses of Error. */
export function errorSubclassSpecs(write: ErrorWriter): TypeSpecSet {
  const specOf = (className: string): Spec =>
    defineBuiltin<Error, Fields>({
      matches: ['Error'],
      test: (value): value is Error => isError(value) && classOf(value) === className,
      freshLevels: 1,
      hasErrorPayload: true,
      layers: write.layers,
      replace: write,
      create: () => createError(className),
      fill: fillError,
    });
  return Object.fromEntries(TYPED_CLASSES.map((name) => [name.toLowerCase(), specOf(name)]));
}
