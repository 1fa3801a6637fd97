/** The key of the method with which a polyfilled host object copies its hidden state. */
export const COPY: unique symbol = /* @__PURE__ */ Symbol.for('typekeep.copy');

/** A host object that the native `structuredClone` knows nothing of. */
export interface SelfCopying {
  /** Gives `undefined` once the object is closed. */
  [COPY](copyChild: <Child>(child: Child) => Child): object | undefined;
  /** Only what can be closed can be transferred. */
  close?(): void;
}

export function copiesItself(value: object): value is SelfCopying {
  return COPY in value;
}
