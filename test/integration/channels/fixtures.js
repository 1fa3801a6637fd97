// Shared by the checks of each channel, in Node and in browsers.
import { values } from '../../fixtures/values.js';
import { difference } from '../../support/difference.js';

export class Box {
  constructor(v) {
    this.v = v;
  }
}

function boxes() {
  const box = new Box();
  const error = Object.assign(new AggregateError([new URIError('u')], 'm', { cause: box }), {
    code: 1n,
  });
  box.v = new Map([[error, new Set([new Box(box)])]]);
  return box;
}

const FIXTURES = [...values, { name: 'classes and errors in a cycle', make: boxes }];

/** Sends each fixture on a trip, and describes those that came back changed, by name. */
export async function changedBy(trip, except = []) {
  const changes = {};
  for (const { name, make } of FIXTURES) {
    if (except.includes(name)) continue;
    const value = make();
    try {
      changes[name] = difference(await trip(value), value);
    } catch (error) {
      changes[name] = String(error);
    }
    if (!changes[name]) delete changes[name];
  }
  return changes;
}
