import { getGlobal } from './objects.js';

type FileListClass = new (files: File[]) => FileList;

/** A FileList has no standard constructor, so each implementation needs a way of its own. */
const MAKERS: [global: string, make: (Class: never, files: File[]) => FileList][] = [
  [
    'DataTransfer',
    (Class: typeof DataTransfer, files) => {
      const transfer = new Class();
      for (const file of files) transfer.items.add(file);
      return transfer.files;
    },
  ],
  ['FileList', (Class: FileListClass, files) => new Class(files)],
  // In happy-dom it is a subclass of Array.
  ['FileList', (Class: new () => FileList, files) => Object.assign(new Class(), files)],
];

/**
 * Makes a real FileList of these very files, or gives `undefined` where there is no way to.
 *
 * @param classNamed Gives the classes of the realm that the list is for.
 */
export function createFileList(
  files: File[],
  classNamed: (name: string) => unknown = getGlobal,
): FileList | undefined {
  for (const [name, make] of MAKERS) {
    const Class = classNamed(name);
    // Throwing is slow.
    if (!Class) continue;
    try {
      const list = make(Class as never, files);
      const isWhole = list.length === files.length && files.every((file, at) => list[at] === file);
      // The DataTransfer of happy-dom gives a plain array.
      if (isWhole && 'item' in list) return list;
    } catch (error) {
      // The polyfills name what they miss in jsdom. Otherwise this runtime lacks that way.
      if ((error as Error).name === 'NotSupportedError') throw error;
    }
  }
  return undefined;
}
