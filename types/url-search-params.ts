import type { TypeSpecSet } from '../core/spec.js';
import { check, requireGlobal } from '../core/payload.js';
import { webType } from './web/web-type.js';

/** Keeps URLSearchParams, as a query string. */
export const urlSearchParams: TypeSpecSet = {
  urlSearchParams: webType<URLSearchParams, string>('URLSearchParams', ['getAll'], {
    replace: (parameters) => parameters.toString(),
    revive(query) {
      check(typeof query === 'string', 'a query string');
      return new (requireGlobal<typeof URLSearchParams>('URLSearchParams'))(query);
    },
  }),
};

export default urlSearchParams;
