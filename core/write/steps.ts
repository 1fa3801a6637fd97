// The steps of writing, as they are without any layer. layer.ts says what each is for.
import type { WriteSteps } from '../layer.js';
import { enter, leaf, writeUntyped } from './copy.js';
import { encode, replace, typeOf, visit, wait } from './encode.js';
import { layOut } from './layout.js';
import { referIfSeen } from './references.js';
import { checkUntyped, toJsonOf } from './untyped.js';

export const writeSteps: WriteSteps = {
  beforeWalk() {},
  visit,
  referIfSeen,
  encode,
  typeOf,
  replace,
  wait,
  toJsonOf: (walk, value) => toJsonOf(value, walk.options),
  check: (walk, value) => checkUntyped(value, walk.options),
  writeUntyped,
  leaf,
  enter,
  afterWalk() {},
  layOut,
  stringify: (_walk, data) => JSON.stringify(data),
  pathOf: (walk, place) => walk.paths.of(place),
};
