// The stores of docs/classes.md, by the first cell of their rows. Each has the imports that its line
// needs, and an expression that makes a store of `data`.

const from = (source, names) => `import { ${names} } from '${source}';`;

const VUE = from('vue', 'isRef, ref, unref, watch');
const PREACT = from('@preact/signals-core', 'Signal');
const ANGULAR = from('@angular/core', 'isSignal, signal');
const RXJS = from('rxjs', 'BehaviorSubject');
const MOBX = from(
  'mobx',
  'isObservableMap, observable, ObservableMap, ObservableSet, observe, toJS',
);

/** `[imports, make]`, for "Writing the data of a store". */
export const stores = {
  'vue 3': [VUE, 'ref(data)'],
  'pinia 4': [
    from('pinia', 'createPinia, defineStore'),
    "defineStore('main', { state: () => data })(createPinia())",
  ],
  'mobx 7': [MOBX, 'observable(data)'],
  'mobx-state-tree 9': [
    from('mobx-state-tree', 'getSnapshot, types'),
    'types.model({ count: 0, at: types.frozen(), seen: types.frozen() }).create(data)',
  ],
  'zustand 5': [from('zustand/vanilla', 'createStore'), 'createStore(() => data)'],
  'solid-js 1': [from('solid-js', 'createSignal'), 'createSignal(data)[0]'],
  'svelte 5': [from('svelte/store', 'get, writable'), 'writable(data)'],
  '@angular/core 21': [ANGULAR, 'signal(data)'],
  'nanostores 1': [from('nanostores', 'atom'), 'atom(data)'],
  'rxjs 7': [RXJS, 'new BehaviorSubject(data)'],
  'jotai 2': [from('jotai/vanilla', 'atom, getDefaultStore'), 'atom(data)'],
  '@tanstack/store 0.11': [from('@tanstack/store', 'Store'), 'new Store(data)'],
  '@legendapp/state 2': [from('@legendapp/state', 'observable'), 'observable(data)'],
  'effector 23': [from('effector', 'createStore'), 'createStore(data)'],
  'signal-polyfill 0.2': [from('signal-polyfill', 'Signal'), 'new Signal.State(data)'],
};

/** `read` and `change` use a `cell`, and `subscribe` has it call `listener` at each change. */
const vue = {
  imports: VUE,
  make: 'ref(data)',
  read: 'cell.value',
  change: 'cell.value = data',
  subscribe: "watch(cell, listener, { flush: 'sync' })",
};
const preact = {
  ...vue,
  imports: PREACT,
  make: 'new Signal(data)',
  subscribe: 'cell.subscribe(listener)',
};
const rxjs = {
  ...preact,
  imports: RXJS,
  make: 'new BehaviorSubject(data)',
  change: 'cell.next(data)',
};
const mobxMap = {
  imports: MOBX,
  make: 'observable.map([[1n, data]])',
  read: 'toJS(cell.get(1n))',
  change: 'cell.set(1n, data)',
  subscribe: 'observe(cell, listener)',
};

/** For "Getting cells back". */
export const cells = {
  'vue 3': vue,
  '@preact/signals-core 1': preact,
  '@angular/core 21': {
    imports: ANGULAR,
    make: 'signal(data)',
    read: 'cell()',
    change: 'cell.set(data)',
  },
  'rxjs 7': rxjs,
  'mobx 7': mobxMap,
};

/** For "Cloning state". */
export const hooked = {
  'vue 3': vue,
  '@preact/signals-core 1': preact,
  'rxjs 7': rxjs,
  'mobx 7': mobxMap,
  'immutable 5': {
    imports: from('immutable', 'isImmutable, Map, Range'),
    // With this many keys, they are found by their hashes.
    make: 'Map(Range(0, 30).map((id) => [{ id }, data] as [object, unknown]))',
    read: 'cell.get(cell.keySeq().last())',
  },
};
