import type { TypeSpecSet } from '../core/spec.js';
import { blobSpec } from './web/blob-spec.js';
import { withAttributes } from './web/imitations.js';
import { check, requireGlobal } from '../core/payload.js';

const EXPECTED = 'the name and time of a File';

/** Keeps Files, with their name and time. Writing one in Node needs an `Async` method. */
export const file: TypeSpecSet = {
  file: blobSpec<File>('File', {
    describe: ({ name, lastModified, webkitRelativePath }) =>
      webkitRelativePath ? { name, lastModified, webkitRelativePath } : { name, lastModified },
    create(bytes, type, { name, lastModified, webkitRelativePath = '' }) {
      check(typeof name === 'string' && typeof webkitRelativePath === 'string', EXPECTED);
      check(typeof lastModified === 'number' && Number.isFinite(lastModified), EXPECTED);
      const created = new (requireGlobal<typeof File>('File'))([bytes], name, {
        type,
        lastModified,
      });
      return webkitRelativePath ? withAttributes(created, { webkitRelativePath }) : created;
    },
  }),
};

export default file;
