import { describePath } from '../platform/key-path.js';

/** Why a call failed. docs/api.md explains each code. */
export type TypesonErrorCode =
  | 'ASYNC_REQUIRED'
  | 'BAD_DOCUMENT'
  | 'BAD_OPTION'
  | 'BAD_PAYLOAD'
  | 'BAD_REFERENCE'
  | 'BAD_SPEC'
  | 'BAD_TEXT'
  | 'CYCLE'
  | 'LIMIT_EXCEEDED'
  | 'MISSING_GLOBAL'
  | 'SYNC_RESULT'
  | 'UNREGISTERED_TYPE'
  | 'UNSUPPORTED_VALUE';

/** More than the longest chain of calls from a public function to a failure. */
const ENGINE_FRAMES = 30;

/** A failure of the library's own. What a getter, test, replacer or reviver throws is not wrapped. */
export class TypesonError extends TypeError {
  /** Why the call failed. */
  readonly code: TypesonErrorCode;
  /** The key path of the value at fault: `''` for the root, `undefined` if no value is. */
  readonly path: string | undefined;

  constructor(
    code: TypesonErrorCode,
    message: string,
    options: { path?: string; cause?: unknown } = {},
  ) {
    const { path } = options;
    const text = path === undefined ? message : `At ${describePath(path)}: ${message}`;
    // V8 keeps ten frames of a stack. The engine's own would use those up, and hide the caller.
    const limit = (Error as { stackTraceLimit?: number }).stackTraceLimit;
    if (limit) Reflect.set(Error, 'stackTraceLimit', limit + ENGINE_FRAMES);
    super(text, options);
    if (limit) Reflect.set(Error, 'stackTraceLimit', limit);
    this.code = code;
    this.path = path;
  }

  override get name(): string {
    return 'TypesonError';
  }
}

// A registered symbol, because a type and the engine may come from different bundles.
const AT_PATH = /* @__PURE__ */ Symbol.for('typekeep.atPath');

type Locatable = { [AT_PATH]?: (path: string) => Error } | undefined;

/**
 * Makes an error for code that does not know its path, such as a replacer. The engine makes it
 * again with the path.
 */
export function locatable(make: (path?: string) => Error): Error {
  return Object.defineProperty(make(), AT_PATH, { value: make });
}

/** Makes a {@link TypesonError} about the value at hand, to which the engine adds the path. */
export function valueError(code: TypesonErrorCode, message: string, cause?: unknown): Error {
  return locatable(
    (path) => new TypesonError(code, message, cause === undefined ? { path } : { path, cause }),
  );
}

/** How runtimes say that a string, Map or Set has reached the largest size that they can make. */
const RUNTIME_SIZE_ERROR =
  /^(Invalid string length$|Cannot create a string longer|(Map|Set) maximum size|allocation size overflow)/;

/** Adds the path to an error from {@link locatable} or about a runtime's size, and leaves others alone. */
export function locate(error: unknown, path: () => string): unknown {
  const { message } = Object(error) as Error;
  if (RUNTIME_SIZE_ERROR.test(typeof message === 'string' ? message : '')) {
    const remedy = 'The value is too large for this runtime. Split it up, or use streams.';
    return new TypesonError('LIMIT_EXCEEDED', remedy, { path: path(), cause: error });
  }
  return (error as Locatable)?.[AT_PATH]?.(path()) ?? error;
}

/** The error of a reviver whose payload is not `expected`, such as `'a list'`. */
export function badPayload(expected: string, cause?: unknown): Error {
  return valueError('BAD_PAYLOAD', `Expected ${expected}. The document is damaged.`, cause);
}

/** Programs match on the first words, so those must stay. */
function asyncRequired(type: string, methods: string): Error {
  return valueError(
    'ASYNC_REQUIRED',
    `Sync method requested but async result obtained for "${type}". Use ${methods}.`,
  );
}

/** The error of a synchronous write that meets a value whose payload comes later, such as a Blob. */
export function asyncWriteRequired(type: string): Error {
  return asyncRequired(type, 'stringifyAsync or encapsulateAsync');
}

/** The error of a synchronous read that meets a value which can only be made asynchronously. */
export function asyncReadRequired(type: string): Error {
  return asyncRequired(type, 'parseAsync or reviveAsync');
}
