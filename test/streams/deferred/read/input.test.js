import { Readable } from 'node:stream';
import test from 'ava';
import { createCodec, fromStream, stringify, toResponse, toStream } from '../../../../index.ts';
import { textOf } from '../support.js';

const text = await textOf(toStream({ later: Promise.resolve('é😀') }));
const bytes = new TextEncoder().encode(text);

/** The response of a fetch package, whose body is no web stream. */
const foreign = (body) => ({ body, bodyUsed: false, arrayBuffer: async () => bytes.buffer });

test('it reads a Response, a Request, a Blob and whole bytes', async (t) => {
  for (const source of [
    new Response(text),
    new Request('http://localhost/', { method: 'POST', body: text }),
    new Blob([text]),
    bytes,
    bytes.buffer,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    new DataView(new TextEncoder().encode(`??${text}??`).buffer, 2, bytes.length),
    foreign(Readable.from([bytes])),
    foreign(undefined),
  ]) {
    t.is(await (await fromStream(source)).later, 'é😀');
  }
});

const OTHER_BODIES = {
  'an error page': ['<!doctype html>\n<h1>Bad gateway</h1>', 502],
  JSON: ['{"error":"Sign in","stream":true}', 401],
  'indented JSON': ['{\n  "error": 1\n}', 500],
  'a document': [stringify({ at: new Date(5) }), 200],
  'a number': ['404', 404],
  'bytes that are no text': [Uint8Array.of(0x89, 0x50, 0x0a), 200],
  'an empty body': ['', 503],
  'no body': [null, 204],
};

for (const [name, [body, status]] of Object.entries(OTHER_BODIES)) {
  test(`a response with ${name} fails with its status`, async (t) => {
    const response = new Response(body, { status, headers: { 'content-type': 'a/b' } });
    const error = await t.throwsAsync(fromStream(response), { code: 'BAD_DOCUMENT' });
    t.is(error.status, status);
    t.true(error.message.includes(`status ${status}, a/b`));
    t.is(error.cause.line, 1);
  });
}

test('an endless body of another kind is cancelled', async (t) => {
  let reason;
  const events = new ReadableStream({
    pull: (controller) => controller.enqueue(Buffer.from('data: 1\n\n')),
    cancel: (given) => void (reason = given),
  });
  t.is(await t.throwsAsync(fromStream(new Response(events))), reason);
});

test('a fault in a stream of ours, or of the connection, keeps its own error', async (t) => {
  await t.throwsAsync(fromStream(toResponse(1n), createCodec({})), { code: 'UNREGISTERED_TYPE' });
  await t.throwsAsync(fromStream(new Response(text.slice(0, 20))), { instanceOf: SyntaxError });
  const lost = new Error('Reset');
  const body = new ReadableStream({ pull: (controller) => controller.error(lost) });
  await t.throwsAsync(fromStream(new Response(body)), { is: lost });
});

test('a used body, and what has no chunks, are refused with the remedy', async (t) => {
  const used = new Response(text);
  await used.text();
  await t.throwsAsync(fromStream(used), { code: 'BAD_TEXT', message: /read already/ });
  for (const source of [null, 5, {}, Promise.resolve(new Response(text))]) {
    await t.throwsAsync(fromStream(source), { code: 'BAD_TEXT', message: /await it/ });
  }
  const broken = { [Symbol.asyncIterator]: () => ({ next: async () => text }) };
  await t.throwsAsync(fromStream(broken), { instanceOf: TypeError, message: /must give/ });
});
