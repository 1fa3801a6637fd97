/** @jest-environment node */
/* global test, expect */
const { structuredClone: shim } = require('typekeep/clone');

test("copies are the sandbox's own objects", () => {
  expect(shim(new Set()) instanceof Set).toBe(true);
  expect(structuredClone({ at: new Date(1) }).at instanceof Date).toBe(true);
  expect(structuredClone(new Blob(['a'])) instanceof Blob).toBe(true);
});
