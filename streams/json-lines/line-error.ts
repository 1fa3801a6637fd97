import { TypesonError } from '../../core/errors.js';
import type { Limit } from '../../core/limits.js';
import { defineOwn, isObject } from '../../platform/objects.js';

export const MAX_LINE_LENGTH: Limit = ['maxLineLength', 256 * 2 ** 20];

/** Says which line failed. A user's own error stays the same object, and only gains `line`. */
export function atLine(error: unknown, line: number): unknown {
  if (error instanceof TypesonError) {
    const { code, message, path, cause } = error;
    const options = cause === undefined ? {} : { cause };
    return Object.assign(new TypesonError(code, `Line ${line}: ${message}`, options), {
      path,
      line,
    });
  }
  if (isObject(error) && Object.isExtensible(error) && !('line' in error)) {
    defineOwn(error, 'line', line);
  }
  return error;
}

/** The error for a line that is not JSON, or not all of it. */
export function syntaxErrorAt(line: number, problem: string): SyntaxError {
  return Object.assign(new SyntaxError(`Line ${line}: ${problem}`), { line });
}

export function lineTooLong(limit: number): TypesonError {
  const message = `The line passes maxLineLength (${limit}). Raise that option.`;
  return new TypesonError('LIMIT_EXCEEDED', message);
}
