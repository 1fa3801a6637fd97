import { TypesonError } from '../../index.ts';

/** Asserts that `run` throws a TypesonError with that code and path, and gives the error. */
export function fails(t, run, code, path, message) {
  const error = t.throws(run, { instanceOf: TypesonError, code, ...(message && { message }) });
  t.is(error.path, path);
  return error;
}
