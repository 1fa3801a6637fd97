// Runs the fixture table on `typekeep/mini`, by import and by require.
import { createRequire } from 'node:module';
import * as full from 'typekeep';
import * as imported from 'typekeep/mini';
import { checkMini } from './test/support/mini-checks.js';

const required = createRequire(import.meta.url)('typekeep/mini');
console.log(JSON.stringify([imported, required].map((mini) => checkMini(mini, full))));
