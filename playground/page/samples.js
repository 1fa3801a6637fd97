export const SAMPLES = [
  {
    name: 'An order',
    mode: 'value',
    text: `{
  id: 1042,
  customer: 'Ada',
  placed: new Date('2025-03-14T09:30Z'),
  tags: new Set(['gift', 'express']),
  items: new Map([['tea', 2], ['cup', 1]]),
  coupon: undefined,
}`,
  },
  {
    name: 'A cycle',
    mode: 'value',
    text: `const ada = { name: 'Ada', friends: [] };
const bo = { name: 'Bo', friends: [ada] };
ada.friends.push(bo);

return { owner: ada, editor: bo };`,
  },
  {
    name: 'An error',
    mode: 'value',
    text: `const error = new RangeError('Out of stock', {
  cause: new Set(['tea']),
});
error.code = 'E_STOCK';
error.stack = 'RangeError: Out of stock';

return { error };`,
  },
  {
    name: 'Bytes',
    mode: 'value',
    text: `{
  checksum: 18446744073709551615n,
  pixels: Uint8Array.of(255, 128, 0),
  note: new Blob(['Hello'], { type: 'text/plain' }),
}`,
  },
  {
    name: 'A refused value',
    mode: 'value',
    text: `{
  user: { name: 'Ada', greet() {} },
}`,
  },
  {
    name: 'A damaged document',
    mode: 'document',
    text: `{
  "rows": [{ "at": 5 }, { "at": {} }],
  "$types": {
    "rows.0.at": "date",
    "rows.1.at": "date"
  }
}`,
  },
];
