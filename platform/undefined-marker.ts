/** A reviver returns `new Undefined()` for `undefined`; a bare `undefined` removes the property. */
export class Undefined {
  /** Lets copies of this library, and typeson, know each other's class. */
  static readonly __typeson__type__: string = 'TypesonUndefined';
}
