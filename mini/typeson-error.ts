/** Why a call failed. The codes mean the same as in the full import. */
export type TypesonErrorCode =
  | 'BAD_DOCUMENT'
  | 'BAD_OPTION'
  | 'BAD_PAYLOAD'
  | 'BAD_REFERENCE'
  | 'BAD_SPEC'
  | 'CYCLE'
  | 'LIMIT_EXCEEDED'
  | 'UNREGISTERED_TYPE'
  | 'UNSUPPORTED_VALUE';

/** What `typekeep/mini` throws. It has the shape of the full import's error, but is its own class. */
export class TypesonError extends TypeError {
  override readonly name = 'TypesonError';

  constructor(
    /** Why the call failed. */
    readonly code: TypesonErrorCode,
    message: string,
    /** The key path of the value at fault: `''` for the root, `undefined` if no value is. */
    readonly path?: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }
}

/** Refuses what this entry point cannot do. */
export function refuse(
  code: TypesonErrorCode,
  what: string,
  path?: string,
  options?: object,
): never {
  const where = path ? ` at "${path}"` : '';
  throw new TypesonError(
    code,
    `typekeep/mini cannot take ${what}${where}. Try the full import, "typekeep".`,
    path,
    options,
  );
}

/** Refuses a document that breaks the format, or has a form that only the full import reads. */
export function damaged(code: TypesonErrorCode, path?: string, options?: object): never {
  refuse(code, 'the unexpected data', path, options);
}

/** Refuses what is past one of the bounds in limits.ts. */
export function tooCostly(path?: string): never {
  refuse('LIMIT_EXCEEDED', 'a value this costly', path);
}
