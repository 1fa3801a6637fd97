// Here jsdom is one of the sandbox's modules, which Jest keeps apart from Node's.
/* global test, expect */
const { JSDOM } = require('jsdom');
const { stringify } = require('typekeep');
const { installPolyfills } = require('typekeep/polyfills');

test('a window that the test opens is equipped', () => {
  const { window } = new JSDOM();
  installPolyfills(window);
  expect(stringify(new window.FileList([new window.File(['hello'], 'a')]))).toMatch(
    /hello|aGVsbG8/,
  );
});
