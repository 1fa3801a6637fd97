// The streams in real servers, on loopback: a bad body, an early break, and clients that leave or lag.
import { once } from 'node:events';
import { get, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { fromStream, toResponse } from '../../../dist/esm/index.js';
import { servers } from './servers.js';

/** The rows have 20 kB each. The buffers of two sockets hold a few megabytes. */
const MOST_ROWS_AHEAD = 1500;

async function* rows(count) {
  for (let row = 0; row < count; row++) yield { row };
}

/** Sends the start of a body and leaves the request open, so the answer comes in mid-upload. */
async function answerTo(url, start) {
  const upload = request(url, { method: 'POST', agent: false });
  upload.write(start);
  const [response] = await once(upload, 'response');
  const value = await fromStream(response);
  upload.on('error', () => {}).destroy();
  return [response.statusCode, value];
}

/** Gives the first state of a source that passes a test. */
async function stateOnce(origin, id, isReached) {
  let state;
  for (let tries = 0; tries < 100; tries++) {
    const last = state;
    state = await fromStream(await fetch(`${origin}/state?${id}`));
    if (isReached(state, last)) break;
    await sleep(100);
  }
  return state;
}

const lines = (await toResponse(rows(10)).text()).split(/(?<=\n)/);

for (const [name, start] of Object.entries(servers)) {
  let server;
  let origin;
  test.after.always(() => server?.stop());

  function scenario(title, run) {
    test.serial(`${name}: ${title}`, async (t) => {
      ({ origin } = server ??= await start());
      t.teardown(() => t.passed || t.log(server.log()));
      await run(t);
    });
  }

  async function assertEnded(t, id) {
    if (name !== 'workerd') {
      return t.like(await stateOnce(origin, id, ({ closed }) => closed), { closed: 1 });
    }
    // If a write fails, workerd drops any body without cancelling it. The source just stands still.
    const still = await stateOnce(origin, id, ({ made }, last) => made === last?.made);
    await sleep(100);
    t.like(await stateOnce(origin, id, () => true), { made: still.made });
  }

  scenario('a value arrives, with its status and type', async (t) => {
    const response = await fetch(`${origin}/page`);
    t.is(response.status, 201);
    t.is(response.headers.get('content-type'), 'application/jsonl; charset=utf-8');
    const { total, days, file } = await fromStream(response);
    t.deepEqual([await total, file.size, (await days.next()).value], [5n, 3e5, new Date(5)]);
    await t.throwsAsync(days.next(), { instanceOf: RangeError });
  });

  scenario('a bad body is answered with 400', async (t) => {
    const url = `${origin}/take-three`;
    const response = await fetch(url, { method: 'POST', body: 'nonsense\n' });
    t.deepEqual([response.status, await fromStream(response)], [400, { taken: [], line: 1 }]);
    t.deepEqual(await answerTo(url, 'nonsense\n'), [400, { taken: [], line: 1 }]);
    const damaged = `${lines[0]}${lines[1]}?\n`;
    t.deepEqual(await answerTo(url, damaged), [400, { taken: [0], line: 3 }]);
  });

  scenario('a break out of an upload is answered', async (t) => {
    const url = `${origin}/take-three`;
    t.deepEqual(await answerTo(url, lines.slice(0, 4).join('')), [200, [0, 1, 2]]);
    t.deepEqual(await answerTo(url, lines.slice(0, 8).join('')), [200, [0, 1, 2]]);
    const body = await toResponse(rows(500)).text();
    t.deepEqual(await fromStream(await fetch(url, { method: 'POST', body })), [0, 1, 2]);
  });

  scenario('a client that breaks out of a generator ends it', async (t) => {
    for await (const { row } of await fromStream(await fetch(`${origin}/endless?break`))) {
      if (row === 5) break;
    }
    await assertEnded(t, 'break');
  });

  scenario('a client that leaves closes an idle source', async (t) => {
    const controller = new AbortController();
    // workerd notices that a client has left only when it next writes.
    const path = name === 'workerd' ? 'idle-with-heartbeat' : 'idle';
    await fromStream(await fetch(`${origin}/${path}?leave`, { signal: controller.signal }));
    controller.abort();
    t.like(await stateOnce(origin, 'leave', ({ closed }) => closed), { closed: 1 });
  });

  scenario('a slow client holds the source back, and then gets every row', async (t) => {
    const [response] = await once(get(`${origin}/endless?slow`), 'response');
    const isOver = ({ made }, last) => made > MOST_ROWS_AHEAD || made === last?.made;
    const { made } = await stateOnce(origin, 'slow', isOver);
    t.true(made < MOST_ROWS_AHEAD, `${made} rows were made`);
    let count = 0;
    for await (const { row } of await fromStream(response)) {
      if (row !== count || ++count > made + 100) break;
    }
    t.is(count, made + 101);
    await assertEnded(t, 'slow');
  });
}
