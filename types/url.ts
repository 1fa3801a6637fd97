import type { StateObject, TypeSpecSet } from '../core/spec.js';
import { check, construct, requireGlobal } from '../core/payload.js';
import { charge } from './shared/cost.js';
import { webType } from './web/web-type.js';

const EXPECTED = 'an absolute URL';

/** The host under the schemes that have it converted to and from Punycode. */
const HOST = /^\W*(?:(?:https?|wss?|ftp):[/\\]*(?:[^/\\?#]*@)?|file:[/\\]*)([^/?#]*)/i;

/** DNS allows no longer name. */
const LONGEST_HOST = 253;
/** The conversion takes quadratic time: 26 ms for 4,000 Han characters, a third of this. */
const PAIR_OF_CHARACTERS = 1 / 2;

function chargeHost(href: string, state: StateObject): string {
  if (href.length > LONGEST_HOST) {
    const length = HOST.exec(href.replace(/[\t\n\r]/g, ''))?.[1].length ?? 0;
    charge(state, length ** 2 * PAIR_OF_CHARACTERS, length);
  }
  return href;
}

/** Keeps URLs, as their `href`. */
export const url: TypeSpecSet = {
  url: webType<URL, string>('URL', ['href'], {
    replace: ({ href }, state) => chargeHost(href, state),
    revive(href, state) {
      check(typeof href === 'string', EXPECTED);
      chargeHost(href, state);
      const UrlClass = requireGlobal<typeof URL>('URL');
      return construct(EXPECTED, () => new UrlClass(href));
    },
  }),
};

export default url;
