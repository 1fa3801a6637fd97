import { describePath } from './key-path.js';

/**
 * Makes the structured clone algorithm's refusal.
 *
 * @param what The refused value, as the start of a sentence: `'A function'`.
 * @param path Its key path, where that is known.
 */
export function dataCloneError(what: string, path?: string): Error {
  const where = path === undefined ? '' : ` at ${describePath(path)}`;
  const message = `${what}${where} could not be cloned.`;
  return typeof DOMException === 'function'
    ? new DOMException(message, 'DataCloneError')
    : Object.assign(new Error(message), { name: 'DataCloneError', code: 25 });
}
