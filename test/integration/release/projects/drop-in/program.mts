// A typeson user's program. It must compile and print the same on typeson and on typekeep.
import { hasConstructorOf, Typeson, TypesonPromise, Undefined } from 'typeson';
import { escapeKeyPathComponent, getByKeyPath, getJSONType, JSON_TYPES } from 'typeson';
import type { ObserverData, Preset, Spec, StateObject, TypeSpecSet, TypesonOptions } from 'typeson';
import { builtin, date, map, structuredCloningThrowing, undef } from 'typeson-registry';

class Point {
  x = 1;
}
class Later {
  constructor(public id: number) {}
}

const later: Spec = {
  test: (value, state: StateObject) => state.ownKeys !== false && value instanceof Later,
  replaceAsync: (value) => new TypesonPromise((resolve) => resolve(value.id)),
  reviveAsync: (id) => TypesonPromise.resolve(new Later(id)),
};
const own: TypeSpecSet = {
  Point,
  later,
  big: [(value) => typeof value === 'bigint', (value) => `${value}`, (text) => BigInt(text)],
};
const preset: Preset = [undef, [date, map], own];

const paths: string[] = [];
const options: TypesonOptions = {
  cyclic: true,
  encapsulateObserver: ({ keypath }: ObserverData) => void paths.push(keypath),
};
const typeson: Typeson = new Typeson(options).register(preset, { fallback: true });

const text: string = typeson.stringifySync({
  at: new Date(5),
  p: new Point(),
  n: 1n,
  no: undefined,
});
const names: string[] | false = typeson.specialTypeNames(new Map([[1, new Date(5)]]));
const waited: string = await typeson.stringifyAsync({ later: new Later(2) });
const derived = new Typeson().register([builtin, typeson.types]);

let refusal;
try {
  new Typeson().register(structuredCloningThrowing).stringify({ weak: new WeakMap() });
} catch (error) {
  refusal = (error as Error).name;
}

console.log(
  JSON.stringify([
    JSON.parse(text).$types.p,
    derived.parse(text, (_, value) => value).p instanceof Point,
    derived.stringify({ a: 1, b: 2 }, ['a'], 1),
    names && names.sort(),
    waited,
    (await typeson.parseAsync(waited)).later instanceof Later,
    paths.includes('at'),
    typeson.rootTypeName(new Date()),
    refusal,
    hasConstructorOf(new Undefined(), Undefined),
    getByKeyPath({ 'a.b': 3 }, escapeKeyPathComponent('a.b')),
    JSON_TYPES.includes(getJSONType([])),
  ]),
);
