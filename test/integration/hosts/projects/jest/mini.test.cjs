/* global expect, test */
const {
  deserialize,
  parse,
  serialize,
  stringify,
} = require('../../../../../dist/cjs/mini/index.js');

test("mini keeps the window's values", () => {
  const value = {
    at: new Date(5),
    byId: new Map([[1n, new Set([/a/g])]]),
    bytes: Uint8Array.of(1, 2),
    error: new RangeError('m'),
  };
  expect(parse(stringify(value))).toStrictEqual(value);
  expect(deserialize(serialize(value))).toStrictEqual(value);
  const url = parse(stringify(new URL('https://a.example/')));
  expect(url instanceof URL && url.href).toBe('https://a.example/');
});

test("mini keeps Node's values, which are of another realm here", () => {
  expect(parse(stringify(Buffer.from('abc'))).toString()).toBe('abc');
  let error;
  try {
    require('node:path').join(1);
  } catch (thrown) {
    error = thrown;
  }
  const copy = parse(stringify(error));
  expect([copy instanceof TypeError, copy.code]).toEqual([true, 'ERR_INVALID_ARG_TYPE']);
});

test("mini refuses the window's other objects", () => {
  const { body } = document;
  const values = [window, body, body.style, body.classList, location, new Blob([]), new FormData()];
  for (const value of values)
    expect(() => stringify({ value })).toThrow(/cannot take .* at "value/);
});
