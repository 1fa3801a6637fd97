// What each server of servers.test.js does, whatever its interface.
import { fromStream, toResponse } from '../../../../dist/esm/index.js';

/** What the sources have done, by the id in the query of their request. */
const states = {};

function stateOf(id) {
  return (states[id] = { made: 0, closed: 0 });
}

async function* endless(state) {
  try {
    for (;;) yield { row: state.made++, text: 'x'.repeat(20_000) };
  } finally {
    state.closed++;
  }
}

async function* heartbeat() {
  for (;;) yield await new Promise((resolve) => setTimeout(resolve, 20));
}

async function* days() {
  yield new Date(5);
  throw new RangeError('No more');
}

/** Each takes the request, as `fromStream` is to get it, and gives a value and a status. */
const routes = {
  '/page': () => ({
    value: { total: Promise.resolve(5n), days: days(), file: new File([new Uint8Array(3e5)], 'a') },
    status: 201,
  }),
  '/endless': (_, id) => ({ value: endless(stateOf(id)) }),
  '/idle'(_, id) {
    const state = stateOf(id);
    return { value: new ReadableStream({ cancel: () => void state.closed++ }) };
  },
  '/idle-with-heartbeat': (_, id) => ({ value: [routes['/idle'](_, id).value, heartbeat()] }),
  '/state': (_, id) => ({ value: states[id] }),
  async '/take-three'(request) {
    const taken = [];
    try {
      for await (const { row } of await fromStream(request)) if (taken.push(row) === 3) break;
      return { value: taken };
    } catch ({ line }) {
      return { value: { taken, line }, status: 400 };
    }
  },
};

export function answer(request) {
  const { pathname, search } = new URL(request.url, 'http://127.0.0.1');
  return routes[pathname](request, search);
}

export async function respond(request) {
  const { value, status } = await answer(request);
  return toResponse(value, undefined, { status });
}
