import * as ours from '../../index.ts';
import { theirs } from './reference.js';

const { builtin, Typeson } = ours;

export const roundTrip = (value, specs = builtin) => {
  const engine = new Typeson().register(specs);
  return engine.parse(engine.stringify(value));
};

/** Every pairing of engine and specs, as writer and as reader. */
export function* crossings(name, value) {
  const engines = [
    [ours, ours],
    [theirs, theirs],
    [theirs, ours],
    [ours, theirs],
  ].map(([engine, specs]) => new engine.Typeson().register(specs[name]));
  for (const writer of engines)
    for (const reader of engines) yield reader.parse(writer.stringify(value));
}
