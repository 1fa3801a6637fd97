// A program in which typeson and typekeep meet, as when a dependency still uses typeson.
import * as ours from 'typekeep';
import * as theirs from 'typeson';

/** Compiles if `From` can be assigned to `To`. */
type Assignable<From extends To, To> = [From, To];

export type Pairs = [
  Assignable<ours.Spec, theirs.Spec>,
  Assignable<theirs.Spec, ours.Spec>,
  Assignable<ours.TypeSpecSet, theirs.TypeSpecSet>,
  Assignable<theirs.TypeSpecSet, ours.TypeSpecSet>,
  Assignable<ours.Preset, theirs.Preset>,
  Assignable<theirs.Preset, ours.Preset>,
  Assignable<ours.StateObject, theirs.StateObject>,
  Assignable<theirs.StateObject, ours.StateObject>,
  Assignable<ours.TypesonOptions, theirs.TypesonOptions>,
  Assignable<theirs.TypesonOptions, ours.TypesonOptions>,
  Assignable<ours.ObserverData, theirs.ObserverData>,
  Assignable<theirs.ObserverData, ours.ObserverData>,
  Assignable<ours.TypesonPromise<number>, theirs.TypesonPromise<number>>,
  Assignable<theirs.TypesonPromise<number>, ours.TypesonPromise<number>>,
  Assignable<ours.Undefined, theirs.Undefined>,
  Assignable<theirs.Undefined, ours.Undefined>,
  Assignable<theirs.JSON, ours.JSON>,
];

// Our methods and functions take every argument that theirs take.
type Method = Exclude<keyof ours.Typeson, 'options' | 'types' | 'register'>;
export type Calls = [
  Assignable<Pick<ours.Typeson, Method>, Pick<theirs.Typeson, Method>>,
  Assignable<Omit<typeof ours, 'Typeson'>, Omit<typeof theirs, 'Typeson'>>,
];

new theirs.Typeson().register([ours.builtin, new ours.Typeson().types]);
new ours.Typeson().register(new theirs.Typeson().types);
