/* global expect, test */
import { check } from './check.mjs';
import missingExports from './subpaths.cjs';

test('import and require share one copy', async () => {
  expect(await check()).toBe('true,true,true');
});

test('each released subpath can be imported', async () => {
  expect(await missingExports((specifier) => import(specifier))).toEqual([]);
}, 60_000);
