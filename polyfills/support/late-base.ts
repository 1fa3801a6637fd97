type Class = new (...args: unknown[]) => object;

/**
 * Stands in for a global class in an `extends` clause, and looks for the real one when the first
 * instance is made. So importing reads no global, and a window may be set up afterwards.
 */
export function lateBase<Base>(find: () => unknown): Base {
  let Found: Class | undefined;
  function LateBase(...args: unknown[]): object {
    if (!Found) {
      Found = find() as Class;
      Object.setPrototypeOf(LateBase, Found);
      Object.setPrototypeOf(LateBase.prototype, Found.prototype);
    }
    return Reflect.construct(Found, args, new.target);
  }
  return LateBase as Base;
}
