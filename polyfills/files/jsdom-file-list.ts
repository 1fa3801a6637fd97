import { survives } from '../../platform/brands.js';
import { defineOwn } from '../../platform/objects.js';
import { createJsdomFileList, isJsdomObject } from '../support/jsdom.js';

/**
 * jsdom has no DataTransfer, which is how a browser makes a FileList, so its class is made
 * constructible. The prototype stays, and the lists are jsdom's own.
 */
export function equipJsdomFileList(window: typeof globalThis): void {
  const { document, FileList } = window;
  if (!isJsdomObject(document) || survives(() => new FileList(), undefined)) return;
  const Constructible = new Proxy(FileList, {
    construct: (_, [files = []]) => createJsdomFileList(document, Array.from(files)),
  });
  defineOwn(FileList.prototype, 'constructor', Constructible, false);
  defineOwn(window, 'FileList', Constructible, false);
}
