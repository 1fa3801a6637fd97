import { defineOwn, getGlobal } from '../platform/objects.js';
import { defineTag } from './support/web-idl.js';

/**
 * Installs the `webgpu` package: its classes as globals, and `navigator.gpu`.
 *
 * @example
 * import * as webgpu from 'webgpu';
 * buildWebgpu(webgpu);
 */
export function buildWebgpu({
  create,
  globals,
}: {
  create(options: string[]): unknown;
  globals: object;
}): void {
  Object.assign(globalThis, globals);
  // The package's classes have no tags, by which the types know these two.
  for (const name of ['GPUCompilationInfo', 'GPUCompilationMessage']) {
    const Class = getGlobal<{ prototype: object }>(name);
    if (Class) defineTag(Class.prototype, name);
  }
  if (!getGlobal('navigator')) defineOwn(globalThis, 'navigator', {});
  defineOwn(navigator, 'gpu', create([]));
}
