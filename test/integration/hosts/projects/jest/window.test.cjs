/* global expect, test */
const { clone, structuredClone: shim } = require('../../../../../dist/cjs/clone/index.js');

function* count() {
  yield 1;
}

async function* countLater() {
  yield 1;
}

test('Babel has compiled the generators', () => {
  for (const generator of [count, countLater]) expect(`${generator}`).not.toMatch(/function ?\*/);
});

test.each([
  ['the window', () => window],
  ['a frame', () => document.body.appendChild(document.createElement('iframe')).contentWindow],
  ['a style', () => document.body.style],
  ['a computed style', () => getComputedStyle(document.body)],
  ['a style sheet', () => document.head.appendChild(document.createElement('style')).sheet],
  ['a class list', () => document.body.classList],
  ['the location', () => location],
  ['a generator', count],
  ['an async generator', countLater],
])('%s is shared by clone, and refused by the shim', (_, make) => {
  const value = make();
  expect(clone({ value }).value === value).toBe(true);
  expect(() => shim({ value })).toThrow(/at "value" could not be cloned/);
});

test("a user's class that Babel has compiled is copied, also from the window", () => {
  window.Money = class Money {
    cents = [5];
  };
  const source = new window.Money();
  expect(clone(source).cents).not.toBe(source.cents);
  expect(shim(source)).toEqual({ cents: [5] });
});
