/** `true` only if the two types are the same, `readonly` and optional keys included. */
export type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

export declare function holds<Claim extends true>(claim?: Claim): void;

export declare function a<T>(): T;
