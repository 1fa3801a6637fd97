// Imitates a release of jsdom that keeps its inner objects where typekeep does not look.
const { JSDOM } = require('jsdom');
const { stringify } = require('typekeep');
const { installPolyfills } = require('typekeep/polyfills');

const { window } = new JSDOM();

for (const path of Object.keys(require.cache)) delete require.cache[path];
const { getOwnPropertySymbols } = Object;
Object.getOwnPropertySymbols = (object) =>
  getOwnPropertySymbols(object).filter(({ description }) => description !== 'impl');

installPolyfills(window);

const file = new window.File(['a'], 'a.txt');
const failures = [
  () => stringify(file),
  () => new window.FileList([file]),
  () => new window.XMLHttpRequest().open('GET', window.URL.createObjectURL(file)),
].map((use) => {
  try {
    return `It gave ${use()}.`;
  } catch (error) {
    return error.message;
  }
});
const working = [window.structuredClone(file).name, typeof window.crypto.subtle];

console.log(JSON.stringify({ failures, working }));
