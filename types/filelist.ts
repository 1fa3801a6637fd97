import type { TypeSpecSet } from '../core/spec.js';
import { createFileList } from '../platform/file-list.js';
import { file } from './file.js';
import { imitate } from './web/imitations.js';
import { check } from '../core/payload.js';
import { implementsInterface, webType } from './web/web-type.js';

const EXPECTED = 'a list of Files';

function imitateFileList(files: File[]): FileList {
  return imitate('FileList', {
    ...(files as object),
    length: files.length,
    item: (index: number) => files[index >>> 0] ?? null,
    [Symbol.iterator]: () => files.values(),
  });
}

/** Keeps FileLists, and their Files. Where none can be made, as in a worker, it gives an imitation. */
export const filelist: TypeSpecSet = {
  ...file,
  filelist: webType<FileList, File[]>('FileList', ['length', 'item'], {
    replace: (list) => Array.from({ length: list.length }, (_, index) => list.item(index)!),
    revive(files) {
      check(Array.isArray(files), EXPECTED);
      for (const member of files) check(implementsInterface(member, 'File', ['name']), EXPECTED);
      return createFileList([...files]) ?? imitateFileList([...files]);
    },
  }),
};

export default filelist;
