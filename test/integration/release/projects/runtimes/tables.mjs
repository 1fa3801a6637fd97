// Runs the fixture tables on the installed package, by import and by require.
import { createRequire } from 'node:module';
import process from 'node:process';
import * as imported from 'typekeep';
import { keepValues, refuseValues } from './test/support/web/fixture-runs.js';

const results = {};
const required = createRequire(import.meta.url)('typekeep');
for (const [way, library] of Object.entries({ imported, required })) {
  results[`${way}, kept`] = await keepValues(library, false);
  results[`${way}, refused`] = await refuseValues(library);
}
// The fixtures leave a MessagePort open.
process.stdout.write(JSON.stringify(results), () => process.exit());
