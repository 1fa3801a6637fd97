/* eslint-disable @typescript-eslint/no-explicit-any -- typeson's signatures use `any` */

/**
 * A promise that the engine waits for. A native `Promise` from `replace` or `revive` is a value
 * like any other, so that promises can be a type themselves.
 */
export class TypesonPromise<T> {
  /** Lets copies of this library, and typeson, know each other's class. */
  declare static readonly __typeson__type__: string;

  /** The native promise behind this one. */
  p: Promise<any>;

  constructor(executor: (resolve: (value: any) => any, reject: (reason?: any) => void) => void) {
    this.p = new Promise(executor);
  }

  /** Left undeclared, so that typeson's class can be assigned to this one. @internal */
  get [Symbol.toStringTag](): string {
    return 'TypesonPromise';
  }

  then(
    onFulfilled?: ((value: T) => any) | null,
    onRejected?: ((reason?: any) => any) | null,
  ): TypesonPromise<T> {
    return TypesonPromise.resolve<any>(this.p.then(onFulfilled, onRejected));
  }

  catch(onRejected: (reason?: any) => void): TypesonPromise<T> {
    return this.then(null, onRejected);
  }

  static resolve<T>(value: T): TypesonPromise<T> {
    return new TypesonPromise((resolve) => resolve(value));
  }

  static reject<T>(reason: any): TypesonPromise<T> {
    return new TypesonPromise((_, reject) => reject(reason));
  }

  static all<T>(promises: any[]): TypesonPromise<T> {
    return TypesonPromise.resolve<any>(Promise.all(promises));
  }

  static race<T>(promises: (TypesonPromise<T> | Promise<T> | null)[]): TypesonPromise<T> {
    return TypesonPromise.resolve<any>(Promise.race(promises));
  }

  static allSettled<T>(promises: (TypesonPromise<T> | Promise<T> | null)[]): TypesonPromise<T> {
    return TypesonPromise.resolve<any>(Promise.allSettled(promises));
  }
}

// A static field would compile to a static block, which React Native's Babel preset refuses.
Object.assign(TypesonPromise, { __typeson__type__: 'TypesonPromise' });
