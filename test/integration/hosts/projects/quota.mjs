// Prints what the shim makes of the latest jsdom's QuotaExceededErrors.
import { JSDOM } from 'jsdom-latest';
import { structuredClone as shim } from '../../../../dist/index.js';

const { QuotaExceededError } = new JSDOM().window;
const copies = shim([
  new QuotaExceededError('m', { quota: 0, requested: 2 }),
  new QuotaExceededError(),
]);
console.log(
  JSON.stringify(copies.map((copy) => [copy.name, copy.message, copy.quota, copy.requested])),
);
