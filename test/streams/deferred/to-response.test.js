import test from 'ava';
import { fromStream, toResponse, toStream } from '../../../index.ts';
import { drain, silentStream, textOf, yielding } from './support.js';

const page = () => ({ name: 'é😀', total: Promise.resolve(5n), days: yielding(new Date(5)) });

test('the body is the lines of toStream, in UTF-8', async (t) => {
  const response = toResponse(page());
  t.is(response.status, 200);
  t.is(response.headers.get('content-type'), 'application/jsonl; charset=utf-8');
  t.is(await response.clone().text(), await textOf(toStream(page())));
  const { name, total, days } = await fromStream(response);
  t.deepEqual([name, await total, await drain(days)], ['é😀', 5n, { items: [new Date(5)] }]);
});

test('it takes a status, and headers in each form without changing them', async (t) => {
  const cookies = [
    ['Set-Cookie', 'a=1'],
    ['Set-Cookie', 'b=2'],
  ];
  for (const headers of [cookies, new Headers(cookies)]) {
    const response = toResponse(1n, undefined, { status: 404, statusText: 'Gone', headers });
    t.like(response, { status: 404, statusText: 'Gone' });
    t.deepEqual(response.headers.getSetCookie(), ['a=1', 'b=2']);
    t.is([...headers].length, 2);
    t.is(await fromStream(response), 1n);
  }
  const headers = { 'Content-Type': 'application/x-ndjson' };
  t.is(toResponse(1, undefined, { headers }).headers.get('content-type'), 'application/x-ndjson');
});

test('a status without a body, and bad headers, are refused', (t) => {
  const statuses = [204, 304, 101, 600, 200.5, '200'].map((status) => ({ status }));
  for (const options of [...statuses, { headers: { 'a b': 'c' } }, { headers: 5 }]) {
    t.throws(() => toResponse(1, undefined, options), { code: 'BAD_OPTION' });
  }
});

test('cancelling the body, or the signal, closes the sources', async (t) => {
  const [cancelled, aborted] = [silentStream(), silentStream()];
  await toResponse(cancelled.stream).body.cancel('left');
  t.is(await cancelled.cancelled, 'left');
  const controller = new AbortController();
  const response = toResponse(aborted.stream, undefined, { signal: controller.signal });
  controller.abort('late');
  t.is(await aborted.cancelled, 'late');
  t.is(await response.text().catch((reason) => reason), 'late');
});
