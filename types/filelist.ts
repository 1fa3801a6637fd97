import type { TypeSpecSet } from '../core/spec.js';
import { getGlobal } from '../platform/objects.js';
import { file } from './file.js';
import { imitate } from './web/imitations.js';
import { check } from '../core/payload.js';
import { implementsInterface, webType } from './web/web-type.js';

const EXPECTED = 'a list of Files';

/** A window makes a FileList through a DataTransfer, and a polyfill through its constructor. */
const MAKERS: Record<string, (files: File[]) => FileList> = {
  DataTransfer(files) {
    const transfer = new DataTransfer();
    for (const member of files) transfer.items.add(member);
    return transfer.files;
  },
  FileList: (files) => new (getGlobal<new (files: File[]) => FileList>('FileList')!)(files),
};

function createFileList(files: File[]): FileList {
  for (const [name, make] of Object.entries(MAKERS)) {
    // Throwing is slow.
    if (!getGlobal(name)) continue;
    try {
      const list = make(files);
      if (list.length === files.length && files.every((member, at) => list[at] === member)) {
        return list;
      }
    } catch (error) {
      // The polyfills name what they miss in jsdom. Otherwise this runtime lacks that way.
      if ((error as Error).name === 'NotSupportedError') throw error;
    }
  }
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
      return createFileList([...files]);
    },
  }),
};

export default filelist;
