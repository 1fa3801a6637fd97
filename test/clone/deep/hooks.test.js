import test from 'ava';
import { clone, registerCloneHook, unregisterCloneHook } from '../../../clone/index.ts';
import { nest } from '../../fixtures/deep-graphs.js';

const buried = (levels, value) => nest(levels, (inner) => ({ inner }), value);

class Link {
  #next;
  constructor(next) {
    this.#next = next;
  }
  get next() {
    return this.#next;
  }
  set next(next) {
    this.#next = next;
  }
}

function copyLink(info, link) {
  if (info.constructor !== Link) return null;
  const copy = new Link();
  return info.fill(copy, (cloneChild) => (copy.next = cloneChild(link.next)));
}

test('registered hooks run after those of the call, until they are removed', (t) => {
  const hook = (info) => (info.constructor === Date ? 'registered' : null);
  const source = [new Date(0)];
  registerCloneHook(hook);
  registerCloneHook(hook);
  t.deepEqual(clone(source), ['registered']);
  t.deepEqual(clone(source, { hooks: [() => {}] }), ['registered']);
  t.deepEqual(clone(source, { hooks: [(info) => (info.constructor === Date ? 0 : null)] }), [0]);
  t.deepEqual(clone(source, { hooks: [hook], disableHooks: true }), source);
  t.deepEqual([unregisterCloneHook(hook), unregisterCloneHook(hook)], [true, false]);
  t.deepEqual(clone(source), source);
  t.throws(() => registerCloneHook({}), { instanceOf: TypeError });
});

test('a hook sees each object once, with its real constructor and the options', (t) => {
  const shared = { constructor: 'data' };
  const seen = [];
  const options = { hooks: [(info, value, given) => void seen.push([info.constructor, given])] };
  clone([shared, shared, Object.create(null), 1, () => {}], options);
  t.deepEqual(seen, [
    [Array, options],
    [Object, options],
    [undefined, options],
  ]);
});

test('info.clone gives a finished child, and keeps shared objects shared', (t) => {
  const end = {};
  let deep = end;
  for (let level = 0; level < 500; level++) deep = [deep];
  const link = new Link(deep);
  const hook = (info, value) =>
    info.constructor === Link ? new Link(info.clone(value.next).flat(Infinity)) : null;
  const [first, second, endCopy] = clone([link, link, end], { hooks: [hook] });
  t.is(first, second);
  t.is(first.next[0], endCopy);
  t.not(endCopy, end);
});

test('info.fill closes cycles through private fields', (t) => {
  const link = new Link();
  link.next = { back: link };
  const copy = clone(link, { hooks: [copyLink] });
  t.not(copy, link);
  t.is(copy.next.back, copy);
});

test('info.fill takes a chain far deeper than the stack', (t) => {
  let chain = 'end';
  for (let level = 0; level < 1e5; level++) chain = new Link(chain);
  let copy = clone(chain, { hooks: [copyLink] });
  for (let level = 0; level < 1e5; level++) copy = copy.next;
  t.is(copy, 'end');
});

test('info.clone finishes a deep child at any depth', (t) => {
  const child = buried(250, 'end');
  const unwrap = (info, value) =>
    value instanceof Link ? JSON.stringify(info.clone(value.next)) : null;
  for (let depth = 97; depth < 104; depth++) {
    t.deepEqual(
      clone(buried(depth, new Link(child)), { hooks: [unwrap] }),
      buried(depth, JSON.stringify(child)),
    );
  }
});

test('what a hook returns stays the copy, though its shell is filled later', (t) => {
  const link = new Link();
  const wrap = (info, value) => (value === link ? { shell: info.fill({}, () => {}) } : null);
  for (let depth = 97; depth < 104; depth++) {
    const copy = clone([buried(101, { link }), buried(depth, { link })], { hooks: [wrap] });
    const [first, second] = copy.map((list) => {
      while (list.inner) list = list.inner;
      return list.link;
    });
    t.is(first, second);
  }
});

test("a hook's error passes through", (t) => {
  const error = new TypeError('mine');
  const hook = (info) => {
    if (info.constructor === ArrayBuffer) throw error;
  };
  t.throws(() => clone(new Uint8Array(1), { hooks: [hook] }), { is: error });
});
