/** A reviver returns `new Undefined()` for `undefined`; a bare `undefined` removes the property. */
export class Undefined {
  /** Lets copies of this library, and typeson, know each other's class. */
  declare static readonly __typeson__type__: string;
}

// A static field would compile to a static block, which React Native's Babel preset refuses.
Object.assign(Undefined, { __typeson__type__: 'TypesonUndefined' });
