// The page's side: it makes the fixtures, for the content script to reach in both of its ways.
import { keptValues } from '../../../support/web/fixture-runs.js';
import { lackOf } from '../../../fixtures/web-values.js';
import * as typekeep from '../../../../dist/esm/index.js';

window.fixtures = {};
for (const fixture of keptValues.filter((one) => !lackOf(one))) {
  const value = await fixture.make();
  window.fixtures[fixture.name] = { value, text: await typekeep.stringifyAsync(value) };
}
window.withFunction = [new Map([[1, () => {}]]), new Set([() => {}])];
window.collections = { map: new Map([[{ a: 1 }, new Set([[2], null])]]), list: [1] };
document.dispatchEvent(new Event('fixtures'));
