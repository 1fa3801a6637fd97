// Hands over the state of real stores as it is, as a page would.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';
import test from 'ava';
import { build } from 'esbuild';
import * as typekeep from '../../../dist/esm/index.js';
import { ensureInstalled } from '../support/packages.js';

const { clone, createCodec, everyday, standard } = typekeep;

const folder = fileURLToPath(new URL('.', import.meta.url));
const { compileModule } = createRequire(`${ensureInstalled(folder)}/`)('svelte/compiler');

const RUNES = `
  export function runeState(data) { const state = $state(data); return state; }
  export class Todo { id = 1; done = $state(false); }`;

// Bundled for browsers and minified, since Solid and Svelte have no proxies on a server.
const { outputFiles } = await build({
  stdin: {
    contents: `
      export * as vue from 'vue';
      export * as valtio from 'valtio/vanilla';
      export { proxyMap, proxySet } from 'valtio/vanilla/utils';
      export * as immer from 'immer';
      export { configureStore, createSlice } from '@reduxjs/toolkit';
      export * as mobx from 'mobx';
      export * as solid from 'solid-js/store';
      export * as svelte from 'svelte/reactivity';
      export * as preact from '@preact/signals-core';
      export { BehaviorSubject } from 'rxjs';
      export { createStore as zustand } from 'zustand/vanilla';
      ${compileModule(RUNES, { generate: 'client' }).js.code}`,
    resolveDir: folder,
  },
  bundle: true,
  minify: true,
  platform: 'browser',
  globalName: 'packages',
  write: false,
});
const packages = runInThisContext(`(() => { ${outputFiles[0].text}; return packages; })()`);
const { vue, valtio, proxyMap, proxySet, immer, mobx, solid, svelte, preact } = packages;
immer.enableMapSet();

const codecs = [typekeep, createCodec(everyday), createCodec(standard)];
const trip = (codec, value) => codec.parse(codec.stringify(value));

const flat = () => ({ count: 1, at: new Date(5), list: [{ id: 1n }, undefined] });
const data = () => ({ ...flat(), map: new Map([[1, { a: 1 }]]), set: new Set(['a']) });
const withImitations = () =>
  valtio.proxy({ ...flat(), map: proxyMap([[1, { a: 1 }]]), set: proxySet(['a']) });

function reduxState() {
  const { reducer, actions } = packages.createSlice({
    name: 'main',
    initialState: { ...data(), count: 0 },
    reducers: { add: (state) => void state.count++ },
  });
  const store = packages.configureStore({ reducer, middleware: () => [] });
  store.dispatch(actions.add());
  return store.getState();
}

const states = {
  "Vue's reactive": [() => vue.reactive({ ...data(), count: vue.ref(1) }), data],
  "Vue's readonly": [() => vue.readonly(vue.reactive(data())), data],
  'a valtio proxy': [withImitations, data],
  'a valtio snapshot': [() => valtio.snapshot(withImitations()), data],
  'an immer draft': [() => immer.createDraft(flat()), flat],
  "Redux Toolkit's state": [reduxState, data],
  'a MobX observable': [() => mobx.observable(flat()), flat],
  'a Solid store': [() => solid.createStore(data())[0], data],
  "Svelte's $state": [() => packages.runeState(data()), data],
};

for (const [name, [make, expected]] of Object.entries(states)) {
  test(`${name} is written and cloned as its data`, (t) => {
    for (const codec of codecs) t.deepEqual(trip(codec, make()), expected());
    // The platform's function refuses any proxy or imitation that is left.
    for (const options of [undefined, { pojo: true }]) {
      t.deepEqual(structuredClone(clone(make(), options)), expected());
    }
  });
}

test('the collections of an immer draft keep their changes, also once it is finished', (t) => {
  const expected = data();
  expected.map.set(2, 3);
  let copy;
  immer.produce(data(), (draft) => {
    draft.map.set(2, 3);
    for (const codec of codecs) t.deepEqual(trip(codec, draft), expected);
    copy = clone(draft);
  });
  t.deepEqual(trip(typekeep, copy), expected);
});

test("the clone of valtio's proxyMap is a Map of its own, with its cycles", (t) => {
  const state = valtio.proxy({ map: proxyMap([['a', 1]]) });
  state.map.set('state', state);
  const copy = clone(state);
  t.true(copy.map instanceof Map && copy.map.get('state') === copy);
  copy.map.set('a', 2);
  t.is(state.map.get('a'), 1);
});

test('a MobX class is written as its fields, and its collections as a Map and a Set', (t) => {
  const store = mobx.makeAutoObservable(Object.assign(new (class Store {})(), data()));
  for (const codec of codecs) {
    t.deepEqual(trip(codec, store), data());
  }
});

test('a Preact signal is written as its value', (t) => {
  const state = { at: preact.signal(new Date(5)), twice: preact.computed(() => 2n) };
  for (const codec of codecs) t.deepEqual(trip(codec, state), { at: new Date(5), twice: 2n });
});

test("a zustand state is written without its actions under 'omit'", (t) => {
  const state = packages.zustand(() => ({ ...data(), reset() {} })).getState();
  t.deepEqual(trip(createCodec(everyday, { onUnsupported: 'omit' }), state), data());
});

const cells = {
  ref: () => vue.ref(1),
  shallowRef: () => vue.shallowRef({}),
  computed: () => vue.computed(() => 1),
  toRef: () => vue.toRef({ a: 1 }, 'a'),
  customRef: () => vue.customRef(() => ({ get: () => 1, set() {} })),
  'readonly ref': () => vue.readonly(vue.ref(1)),
  BehaviorSubject: () => new packages.BehaviorSubject(1),
  'class with $state fields': () => new packages.Todo(),
};

for (const [name, make] of Object.entries(cells)) {
  test(`a ${name} is refused with its path and the remedy`, (t) => {
    const expectation = { code: 'UNSUPPORTED_VALUE', message: /reactive state.*\.value/ };
    for (const { stringify } of codecs) {
      t.is(t.throws(() => stringify({ list: [make()] }), expectation).path, 'list.0');
    }
  });
}

test('clone gives working copies of cells', (t) => {
  const source = [vue.ref(1), preact.signal(1), new packages.BehaviorSubject(1)];
  const copy = clone(source);
  copy[0].value = copy[1].value = 2;
  copy[2].next(2);
  t.deepEqual(
    [...copy, ...source].map((cell) => cell.value),
    [2, 2, 2, 1, 1, 1],
  );
});

test("clone gives working copies of Svelte's URL classes", (t) => {
  const source = [
    new svelte.SvelteURL('https://example.com/?a=1'),
    new svelte.SvelteURLSearchParams('a=1'),
  ];
  const [url, query] = clone(source);
  url.pathname = '/b';
  query.append('b', '2');
  t.deepEqual([url, query, ...source].map(String), [
    'https://example.com/b?a=1',
    'a=1&b=2',
    'https://example.com/?a=1',
    'a=1',
  ]);
});

test('the structuredClone shim treats each of these as the platform does', (t) => {
  const outcome = (copy, value) => {
    try {
      return copy(value);
    } catch (error) {
      return error.name;
    }
  };
  for (const make of [...Object.values(states).map(([make]) => make), ...Object.values(cells)]) {
    const value = make();
    t.deepEqual(outcome(typekeep.structuredClone, value), outcome(structuredClone, value));
  }
});
