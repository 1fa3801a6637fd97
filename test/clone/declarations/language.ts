/* eslint-disable @typescript-eslint/no-explicit-any -- `any` is under test */
import { clone, structuredClone as shim } from '../../../clone/index.js';
import type { Cloneable, Cloned, CloneHook, StructuredCloneable } from '../../../clone/index.js';
import { a, holds, type Same } from './expect.js';

type Id = string & { readonly brand: unique symbol };
type Json = string | number | null | Json[] | { [key: string]: Json };
interface Tree {
  readonly id: Id;
  parent?: Tree;
  children: readonly Tree[];
}
declare class Account {
  private secret: number;
  readonly opened: Date;
  close(): void;
  rename(name: string, force?: boolean): this;
  map<T>(change: (account: Account) => T): T;
  log(...parts: any[]): void;
  find(id: string): number;
  find(id: number): string;
}
declare class HttpError extends Error {
  status: number;
}

// What must compile.
shim({ a: 1, b: [new Date(), /a/, 1n, null, undefined], c: new Map([[{}, new Set([1])]]) });
shim([new Uint8Array(1), new DataView(new ArrayBuffer(1)), new HttpError()]);
shim(a<Tree>()).children[0].parent?.id satisfies Id | undefined;
shim(a<Json>()) satisfies Json;
shim({ accounts: [a<Account>()] }).accounts[0].opened.getTime();
shim(a<{ anything: any; something: unknown; bag: object; record: Record<string, unknown> }>());
shim(a<string | Date | undefined>());
shim(1, { transfer: [new ArrayBuffer(1)] });
export const fromAny = shim(a<any>());
export const fromUnknown = shim(a<unknown>());
export const fromMap = shim(new Map<string, Date[]>());
holds<
  Same<[typeof fromAny, typeof fromUnknown, typeof fromMap], [any, unknown, Map<string, Date[]>]>
>();
export function forward<T>(value: T & Cloneable<T>): Cloned<T> {
  return shim<T>(value);
}
clone(a<Account>(), { targetNamingStyle: 'UPPER_CAMEL' }).close();
export const hook: CloneHook = (info, value: Account) =>
  info.constructor === Account ? info.clone(value.opened) : null;

// What must not.
// @ts-expect-error a function
shim(() => {});
// @ts-expect-error a class
shim(Account);
// @ts-expect-error a symbol
shim(Symbol());
// @ts-expect-error a method of a literal is an own property
shim({ a: [{ f() {} }] });
// @ts-expect-error a function in an interface's field
shim(a<Handler>());
interface Handler {
  run: (event: string) => void;
}
// @ts-expect-error an optional function in an interface's field
shim(a<Options>());
interface Options {
  done?: () => void;
}
// @ts-expect-error an optional function
shim(a<{ run?: (event: string) => void }>());
// @ts-expect-error a function in a class's field
shim(a<Button>());
declare class Button {
  run: (event: string) => void;
}
// @ts-expect-error one member of a union
shim(a<{ value: string | symbol }>());
// @ts-expect-error in a tuple
shim(a<[1, [WeakSet<object>]]>());
// @ts-expect-error in a Map's value
shim(new Map([[1, { weak: new WeakMap() }]]));
// @ts-expect-error in a Map's key
shim(new Map([[Symbol(), 1]]));
// @ts-expect-error in a Set
shim(new Set([() => {}]));
// @ts-expect-error a promise
shim({ later: Promise.resolve() });
// @ts-expect-error a WeakRef
shim([new WeakRef({})]);
// @ts-expect-error an iterator
shim([1].keys());
// @ts-expect-error deep in a recursive type
shim(a<Chain>());
interface Chain {
  next?: Chain;
  leaves: { mark: symbol }[];
}
// @ts-expect-error methods are dropped
shim(a<Account>()).close();

holds<Same<Cloned<Account>, { opened: Date }>>();
holds<
  Same<
    Cloned<{ readonly a?: 1; b: null; c: any; d: undefined }>,
    { a?: 1; b: null; c: any; d: undefined }
  >
>();
holds<Same<Cloned<readonly [Id, Account?, ...Date[]]>, [Id, { opened: Date }?, ...Date[]]>>();
holds<Same<Cloned<readonly [...string[], 1]>, [...string[], 1]>>();
holds<Same<Cloned<ReadonlyMap<Id, ReadonlySet<Account>>>, Map<Id, Set<{ opened: Date }>>>>();
holds<
  Same<
    Cloned<{ kind: 'a' } | { readonly kind: 'b' } | boolean>,
    { kind: 'a' } | { kind: 'b' } | boolean
  >
>();
holds<Same<Cloned<Date & { note: 1 }>, Date>>();
holds<Same<Cloned<HttpError>, Error>>();
holds<Same<Cloned<Float32Array<ArrayBuffer>>, Float32Array<ArrayBuffer>>>();
holds<Same<Cloned<{ name: string; message: string; stack?: string; code: 1 }>['code'], 1>>();
holds<Same<Cloned<{ [Symbol.toStringTag]: string; a: 1 }>, { a: 1 }>>();
holds<Same<Cloned<Record<string, readonly number[]>>, { [key: string]: number[] }>>();
shim(a<Tree>()).children[0].children.push(a<Cloned<Tree>>());

export const good: StructuredCloneable = {
  a: [1n, new Map([[new Date(), new Set([/a/])]])],
  b: undefined,
};
// @ts-expect-error a function
export const withFunction: StructuredCloneable = { a: [() => {}] };
// @ts-expect-error a symbol
export const withSymbol: StructuredCloneable = new Set([Symbol()]);
// @ts-expect-error a weak collection
export const withWeak: StructuredCloneable = new WeakMap();
