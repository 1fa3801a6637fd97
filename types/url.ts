import type { TypeSpecSet } from '../core/spec.js';
import { check, construct, requireGlobal } from '../core/payload.js';
import { webType } from './web/web-type.js';

const EXPECTED = 'an absolute URL';

/** Keeps URLs, as their `href`. */
export const url: TypeSpecSet = {
  url: webType<URL, string>('URL', ['href'], {
    replace: ({ href }) => href,
    revive(href) {
      check(typeof href === 'string', EXPECTED);
      const UrlClass = requireGlobal<typeof URL>('URL');
      return construct(EXPECTED, () => new UrlClass(href));
    },
  }),
};

export default url;
