// Corners that programs written for typeson rely on, each run on typeson too.
import test from 'ava';
import * as ours from '../../index.ts';
import { fails } from '../support/failures.js';
import { Box } from '../support/graphs.js';
import { theirs } from '../support/reference.js';

const { builtin, createCodec, Typeson } = ours;

function rootEvents(library, value, method = 'rootTypeName', options) {
  const events = [];
  function encapsulateObserver({ keypath, type, value: seen, cyclic, clone, ...event }) {
    const flags = ['replacing', 'replaced', 'end'].filter((key) => key in event);
    events.push({ keypath, type, seen, cyclic, clone: clone && { ...clone }, flags });
  }
  const typeson = new library.Typeson({ encapsulateObserver });
  typeson.register([library.date, library.map, library.nan]);
  return { name: typeson[method](value, null, options), events };
}

test('rootTypeName shows an observer the root, and nothing inside it', (t) => {
  for (const value of [1, 'a', null, { a: new Date(1) }, [NaN], new Box(new Date(1)), () => {}]) {
    const seen = rootEvents(ours, value);
    t.is(seen.events.length, 1);
    t.deepEqual(seen, rootEvents(theirs, value));
    t.deepEqual(rootEvents(ours, value, 'encapsulate', { iterateNone: true }), seen);
  }
  for (const value of [NaN, new Date(1), new Map([[1, new Date(2)]])]) {
    t.deepEqual(rootEvents(ours, value), rootEvents(theirs, value));
  }
});

test('rootTypeName with an observer still waits for nothing', (t) => {
  const typeson = new Typeson({ encapsulateObserver() {} }).register([ours.blob, ours.promise]);
  t.is(typeson.rootTypeName(new Blob([])), 'blob');
  t.is(typeson.rootTypeName(Promise.resolve()), 'promise');
});

class ArrayLike {
  0 = 'own';
  get length() {
    return 3;
  }
}
Object.defineProperty(ArrayLike.prototype, 'inherited', { value: 1, enumerable: true });

const hole = {
  test: (value, state) => value === undefined && state.ownKeys === false,
  replace: () => 0,
  revive() {},
};

for (const flags of [
  { iterateIn: 'object' },
  { iterateIn: 'array' },
  { iterateIn: 'object', addLength: true },
  { iterateUnsetNumeric: true },
]) {
  test(`a spec with replaceAsync may set ${JSON.stringify(flags)}`, async (t) => {
    const write = (library, setter, hold = (box) => box) => {
      const set = (hook, state) => hook === setter && Object.assign(state, flags);
      const list = {
        test(value, state) {
          if (value instanceof Box) set('test', state);
          return value instanceof Box;
        },
        replaceAsync(box, state) {
          set('replaceAsync', state);
          return new library.TypesonPromise((resolve) =>
            setTimeout(() => {
              set('later', state);
              resolve(box.v);
            }),
          );
        },
        revive: (payload) => new Box(payload),
      };
      const content = flags.iterateUnsetNumeric ? [1, , 3] : new ArrayLike();
      const typeson = new library.Typeson().register({ hole, list });
      return typeson.encapsulateAsync(hold(new Box(content)));
    };
    const payloadOf = (tree) => Object.entries(tree.$ ?? tree).filter(([key]) => key !== '$types');
    for (const setter of ['test', 'replaceAsync', 'later']) {
      const tree = await write(ours, setter);
      t.deepEqual(tree, await write(theirs, setter), setter);
      t.notDeepEqual(tree, await write(ours, 'none'), setter);
      // Below the root, typeson fails on most of these.
      const { a } = await write(ours, setter, (a) => ({ a }));
      t.deepEqual(payloadOf(a), payloadOf(tree), setter);
    }
  });
}

test('such a flag reaches no other value', async (t) => {
  const list = {
    test: (value) => value instanceof Box,
    async replaceAsync({ v }, state) {
      await undefined;
      if (v.wants) state.iterateIn = 'object';
      return v;
    },
  };
  const make = (wants) => new Box(Object.assign(new ArrayLike(), { wants }));
  const value = [make(false), make(true), make(false), new ArrayLike()];
  const tree = await new Typeson().register({ list }).encapsulateAsync(value);
  t.deepEqual(
    tree.map(({ inherited }) => inherited),
    [undefined, 1, undefined, undefined],
  );
});

test("a document whose reference's target was dropped opens with onDanglingReference", (t) => {
  const peer = new theirs.Typeson().register(theirs.builtin);
  const user = { name: 'u' };
  const value = { owner: user, editor: user, at: new Date(5), deeper: { user, n: 1 } };
  const text = peer.stringify(value, (key, member) =>
    key === 'owner' && member.name ? undefined : member,
  );
  const expected = { at: new Date(5), deeper: { n: 1 } };
  t.deepEqual(peer.parse(text), expected);

  const options = { onDanglingReference: 'omit' };
  const typeson = new Typeson().register(builtin);
  for (const read of [() => typeson.parse(text), () => createCodec(builtin).parse(text)]) {
    fails(t, read, 'BAD_REFERENCE', 'editor', /onDanglingReference: 'omit'/);
  }
  t.deepEqual(typeson.parse(text, null, options), expected);
  t.deepEqual(typeson.revive(JSON.parse(text), options), expected);
  t.deepEqual(createCodec(builtin, options).parse(text), expected);
});

test('a dangling reference in a list, a Set or a Map leaves the other members', (t) => {
  const peer = new theirs.Typeson().register(theirs.builtin);
  const user = {};
  const value = { user, list: [1, user, 2], set: new Set([1, user]), map: new Map([[1, user]]) };
  const text = peer.stringify(value, (key, member) => (key === 'user' ? undefined : member));
  const copy = new Typeson({ onDanglingReference: 'omit' }).register(builtin).parse(text);
  t.deepEqual(copy, peer.parse(text));
  t.deepEqual(copy.list, [1, , 2]);
});

test('a replacer that drops the first sight of an object leaves it at the next', (t) => {
  const user = { since: new Date(5) };
  const drop = (key, member) => (key === 'owner' ? undefined : member);
  const text = new Typeson().register(builtin).stringify({ owner: user, editor: user }, drop);
  t.deepEqual(new theirs.Typeson().register(theirs.builtin).parse(text), { editor: user });
});

test('getByKeyPath gives undefined through null, where typeson throws', (t) => {
  t.throws(() => theirs.getByKeyPath({ a: null }, 'a.b'), { instanceOf: TypeError });
  t.is(ours.getByKeyPath({ a: null }, 'a.b'), undefined);
});

test('under socketio, a Node receiver gets the class that was sent, and typeson a Buffer', (t) => {
  const received = () => ({ a: Buffer.of(1, 0), $types: { a: 'uint16array' } });
  t.deepEqual(new theirs.Typeson().register(theirs.socketio).revive(received()).a, Buffer.of(1, 0));
  t.deepEqual(new Typeson().register(ours.socketio).revive(received()).a, Uint16Array.of(1));
});

test('under socketio, a typeson peer needs a type for a bare ArrayBuffer', (t) => {
  const message = () => new Typeson().register(ours.socketio).encapsulate([new ArrayBuffer(1)]);
  const peer = new theirs.Typeson().register(theirs.socketio);
  t.throws(() => peer.revive(message()), { message: /Unregistered type: arraybuffer/ });
  const plain = new Typeson().register([ours.socketio, { arraybuffer: null }]);
  t.deepEqual(peer.revive(plain.encapsulate([new ArrayBuffer(1)])), [new ArrayBuffer(1)]);
});
