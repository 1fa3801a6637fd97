import type { TypeSpecSet } from '../core/spec.js';
import { check, requireGlobal } from '../core/payload.js';
import { webType } from './web/web-type.js';

/** Keeps URLSearchParams, as a query string. */
export const urlSearchParams: TypeSpecSet = {
  urlSearchParams: webType<URLSearchParams, string>('URLSearchParams', ['getAll'], {
    replace: (parameters) => parameters.toString(),
    revive(query) {
      check(typeof query === 'string', 'a query string');
      // For a name without `=`, Node 26 searches all the rest of the text.
      const pairs = query.split('&').map((pair) => (/=|^\??$/.test(pair) ? pair : `${pair}=`));
      return new (requireGlobal<typeof URLSearchParams>('URLSearchParams'))(pairs.join('&'));
    },
  }),
};

export default urlSearchParams;
