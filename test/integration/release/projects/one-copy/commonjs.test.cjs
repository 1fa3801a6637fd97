/* global expect, jest, test */
const { fromStream, TypesonError } = require('typekeep');
const missingExports = require('./subpaths.cjs');

test('the streams belong to the copy that was loaded before the modules were reset', async () => {
  jest.resetModules();
  const damaged = '{"a":1,"$types":{"a":"none"}}\n';
  await expect(fromStream(damaged)).rejects.toBeInstanceOf(TypesonError);
});

test('each released subpath can be required', async () => {
  expect(await missingExports(require)).toEqual([]);
}, 60_000);
