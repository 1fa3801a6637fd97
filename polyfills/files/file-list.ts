import { toStringTag } from '../../platform/objects.js';
import { COPY } from '../../platform/self-copy.js';
import { defineInterface, STATE } from '../support/web-idl.js';
import type { AnyFile } from './blob-bytes.js';

/** The File API's `FileList`, which can also be constructed: `new FileList([file])`. */
export class FileList {
  readonly [index: number]: AnyFile;
  declare readonly length: number;
  /** @internal */
  declare readonly [STATE]: { length: number };

  constructor(files: ArrayLike<AnyFile> | Iterable<AnyFile> = []) {
    const values = Array.from(files);
    this[STATE] = { length: values.length };
    for (const [index, value] of values.entries()) {
      Object.defineProperty(this, index, { value, enumerable: true, configurable: true });
    }
  }

  item(index: number): AnyFile | null {
    return this[index >>> 0] ?? null;
  }

  *[Symbol.iterator](): IterableIterator<AnyFile> {
    for (let index = 0; index < this.length; index++) yield this[index];
  }

  /** @internal */
  [COPY](copyChild: (file: AnyFile) => AnyFile): object {
    return new FileList(Array.from(this, (file) => copyChild(file)));
  }
}
defineInterface(FileList, 'FileList', { readonly: ['length'] });

/**
 * Lets `input.files` be set to an array of files, and gives the {@link FileList} class that it
 * then returns.
 *
 * @param HTMLInputElement The class of a jsdom window.
 */
export function buildFileList(HTMLInputElement: { prototype: object }): typeof FileList {
  const assigned = new WeakMap<object, FileList>();
  const { prototype } = HTMLInputElement;
  const original = Object.getOwnPropertyDescriptor(prototype, 'files');
  Object.defineProperty(prototype, 'files', {
    configurable: true,
    enumerable: true,
    get(this: object): unknown {
      return assigned.get(this) ?? original?.get?.call(this) ?? null;
    },
    set(this: object, files: FileList | null) {
      if (files == null) return;
      assigned.set(this, toStringTag(files) === 'FileList' ? files : new FileList(files));
    },
  });
  return FileList;
}
