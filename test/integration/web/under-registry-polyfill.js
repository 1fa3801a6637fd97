// Writes Blobs at once in the set-up that typeson-registry documents, and prints the results.
import { JSDOM } from 'jsdom';
import * as theirs from 'registry-15';
import { parse, stringify } from '../../../dist/index.js';
import { webValues } from '../../fixtures/web-values.js';
import { runChecks } from '../../support/web/fixture-runs.js';
import { webDifference } from '../../support/web/web-difference.js';

const { window } = new JSDOM('', { url: 'http://localhost/' });
for (const name of ['Blob', 'File', 'FormData', 'XMLHttpRequest', 'location']) {
  globalThis[name] = window[name];
}
const polyfill = await import('registry-15/polyfills');
URL.createObjectURL = polyfill.createObjectURL;
XMLHttpRequest.prototype.overrideMimeType = polyfill.xmlHttpRequestOverrideMimeType();

const typeson = new theirs.Typeson().register([theirs.blob, theirs.file]);
const results = await runChecks(
  webValues.filter(({ reads, needs }) => reads === 'blob' && !needs),
  {
    sync: (_, value) => webDifference(parse(stringify(value)), value),
    theirs: (_, value) =>
      value instanceof Blob && webDifference(parse(typeson.stringify(value)), value),
  },
);
process.stdout.write(JSON.stringify(results), () => process.exit());
