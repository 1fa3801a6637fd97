import assert from 'node:assert/strict';
import { structuredCloning, Typeson } from '../../index.ts';
import { difference } from './difference.js';

const typeson = new Typeson().register(structuredCloning);

/** The tree is written and read in other ways than the text, so each checks the other. */
export function checkText(value, engine = typeson) {
  const text = engine.stringify(value);
  assert.equal(text, JSON.stringify(engine.encapsulate(value)));
  assert.equal(difference(engine.parse(text), value), undefined);
  assert.equal(difference(engine.revive(JSON.parse(text)), value), undefined);
}
