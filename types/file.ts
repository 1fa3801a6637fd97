import type { TypeSpecSet } from '../core/spec.js';
import { blobSpec } from './web/blob-spec.js';
import { withAttributes } from './web/imitations.js';
import { check, requireGlobal } from '../core/payload.js';

const EXPECTED = 'the name and time of a File';

/** Keeps Files, with their name and time. Writing one in Node needs an `Async` method. */
export const file: TypeSpecSet = {
  file: blobSpec<File>('File', {
    describe: ({ name, lastModified, webkitRelativePath }) => ({
      name,
      // Node lets the time be infinite, which JSON would turn into null.
      lastModified: Number.isFinite(lastModified) ? lastModified : String(lastModified),
      ...(webkitRelativePath && { webkitRelativePath }),
    }),
    create(bytes, type, { name, lastModified: time, webkitRelativePath = '' }) {
      check(typeof name === 'string' && typeof webkitRelativePath === 'string', EXPECTED);
      const lastModified = time === 'Infinity' || time === '-Infinity' ? Number(time) : time;
      check(typeof lastModified === 'number' && !Number.isNaN(lastModified), EXPECTED);
      const created = new (requireGlobal<typeof File>('File'))([bytes], name, {
        type,
        lastModified,
      });
      // A browser's constructor makes a whole number of the time.
      withAttributes(created, { lastModified });
      return webkitRelativePath ? withAttributes(created, { webkitRelativePath }) : created;
    },
  }),
};

export default file;
