import { survives } from '../../platform/brands.js';
import { createJsdomFileList } from '../../platform/jsdom.js';
import { defineOwn } from '../../platform/objects.js';
import { COPY } from '../../platform/self-copy.js';
import { isJsdomWindow, missingInternal } from '../support/jsdom.js';

/**
 * jsdom has no DataTransfer, which is how a browser makes a FileList, so its class is made
 * constructible. The prototype stays, and the lists are jsdom's own.
 */
export function equipJsdomFileList(window: typeof globalThis): void {
  const { document, FileList } = window;
  if (!isJsdomWindow(window) || survives(() => new FileList(), undefined)) return;
  function create(files: unknown[]): object {
    const list = createJsdomFileList(document, files);
    if (!list) throw missingInternal('fill a FileList', document, 'array of files');
    return list;
  }
  const Constructible = new Proxy(FileList, {
    construct: (_, [files = []]) => create(Array.from(files)),
  });
  function copy(this: FileList, copyChild: (file: File) => File): object {
    return create(Array.from(this, (file) => copyChild(file)));
  }
  defineOwn(FileList.prototype, COPY, copy, false);
  defineOwn(FileList.prototype, 'constructor', Constructible, false);
  defineOwn(window, 'FileList', Constructible, false);
}
