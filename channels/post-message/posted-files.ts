// Node 20 clones a File as a Blob, without its name and time. There they travel beside the Blob.
import { defineBuiltin } from '../../core/define-type.js';
import { check, fieldsOf, requireGlobal } from '../../core/payload.js';
import type { TypeSpecSet } from '../../core/spec.js';
import { isWebImitation } from '../../platform/imitations.js';
import { getGlobal, type Fields } from '../../platform/objects.js';
import { implementsInterface } from '../../types/web/web-type.js';

const EXPECTED = 'the contents, name and time of a File';

let platformLosesNames: boolean | undefined;

function wouldLoseName(value: unknown): value is File {
  if (!implementsInterface(value, 'File', ['name']) || isWebImitation(value as File)) return false;
  // A clone shares the bytes, so this costs little however large the File is.
  const platformClone = getGlobal<(file: unknown) => object>('structuredClone');
  return (platformLosesNames ??= !!platformClone && !('name' in platformClone(value)));
}

export const postedFiles: TypeSpecSet = {
  namedBlob: defineBuiltin<File, Fields>({
    matches: ['File'],
    test: wouldLoseName,
    freshLevels: 1,
    replace: (file) => ({
      contents: file.slice(0, file.size, file.type),
      name: file.name,
      lastModified: file.lastModified,
    }),
    revive(payload) {
      const { contents, name, lastModified } = fieldsOf(payload, EXPECTED);
      check(implementsInterface(contents, 'Blob', ['size']), EXPECTED);
      check(typeof name === 'string' && typeof lastModified === 'number', EXPECTED);
      const { type } = contents as Blob;
      return new (requireGlobal<typeof File>('File'))([contents as Blob], name, {
        type,
        lastModified,
      });
    },
  }),
};
