import { mkdtempSync, openAsBlob, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import test from 'ava';
import { parse, parseAsync, stringify, stringifyAsync } from '../../../index.ts';
import { SYNC_BLOB_READER } from '../../../platform/blob-bytes.ts';
import { fails } from '../../support/failures.js';
import { documentOf } from '../../support/web/documents.js';
import { replaceGlobals } from '../../support/web/globals.js';
import { bytesOf } from '../../support/web/web-difference.js';

const readBy = (arrayBuffer) => Object.assign(new Blob([]), { arrayBuffer });

test('writes the payload that typeson does', async (t) => {
  const v = new File([Uint8Array.of(0, 65, 128, 255)], 'n', { type: 'a/b', lastModified: 5 });
  const payload = { type: 'a/b', stringContents: '\0A\x80\xff', name: 'n', lastModified: 5 };
  t.is(await stringifyAsync({ v }), documentOf('file', payload));
});

test('reads both spellings of the high bytes', async (t) => {
  const { v } = parse(documentOf('blob', { type: '', stringContents: 'A\x80\xff\uf780\uf7ff' }));
  t.deepEqual(await bytesOf(v), Uint8Array.of(65, 128, 255, 128, 255));
});

test('names the path and the way out where a Blob cannot be read at once', (t) => {
  const value = { doc: { scan: new Blob(['x']) } };
  fails(t, () => stringify(value), 'ASYNC_REQUIRED', 'doc.scan', /stringifyAsync/);
});

test('reads a Blob at once through a polyfill', async (t) => {
  const blob = Object.assign(new Blob(['x']), { [SYNC_BLOB_READER]: () => Uint8Array.of(120) });
  t.is(await parse(stringify(blob)).text(), 'x');
});

test.serial('falls back on FileReader', async (t) => {
  class FileReader {
    async readAsArrayBuffer(blob) {
      this.result = await Blob.prototype.arrayBuffer.call(blob);
      this.error = new Error('unreadable');
      this[blob.size > 0 ? 'onload' : 'onerror']();
    }
  }
  replaceGlobals(t, { FileReader });
  const old = (...parts) => Object.assign(new Blob(parts), { arrayBuffer: undefined });
  t.is(await parse(await stringifyAsync(old('é'))).text(), 'é');
  await t.throwsAsync(stringifyAsync(old()), { message: 'unreadable' });
});

test('keeps the folder path of a File', async (t) => {
  const file = Object.defineProperty(new File([], 'n'), 'webkitRelativePath', { value: 'dir/n' });
  t.is(parse(await stringifyAsync(file)).webkitRelativePath, 'dir/n');
});

test('keeps a subclass that hides its tag, and not an object that claims one', async (t) => {
  class Upload extends File {
    get [Symbol.toStringTag]() {
      return 'Upload';
    }
  }
  const claimant = { a: 1, [Symbol.toStringTag]: 'Blob' };
  const [file, fields] = parse(await stringifyAsync([new Upload(['x'], 'n'), claimant]));
  t.deepEqual([file.name, await file.text(), fields], ['n', 'x', { a: 1 }]);
  fails(t, () => stringify([Object.create(Blob.prototype)]), 'UNSUPPORTED_VALUE', '0');
});

test('parallel calls keep apart', async (t) => {
  const shared = new Blob(['shared']);
  const trips = [4, 0, 3, 1, 2].map(async (number) => {
    const slow = readBy(() => delay(number * 3, Uint8Array.of(number).buffer));
    const copy = await parseAsync(await stringifyAsync({ slow, shared, again: [slow] }));
    t.deepEqual(await bytesOf(copy.slow), Uint8Array.of(number));
    t.is(copy.again[0], copy.slow);
    return copy.shared;
  });
  t.is(new Set(await Promise.all(trips)).size, 5);
});

// ava fails the file on any unhandled rejection.
test('failed reads reject once, with the first failure', async (t) => {
  const first = new Error('first');
  const value = [
    readBy(() => delay(10).then(() => Promise.reject(new Error('late')))),
    readBy(() => Promise.reject(first)),
    new Blob(['fine']),
  ];
  await t.throwsAsync(stringifyAsync(value), { is: first });
  await t.throwsAsync(stringifyAsync([...value, () => {}]), { code: 'UNSUPPORTED_VALUE' });
  await delay(30);
});

test('a file that changed on disk rejects with the error of the platform', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'typekeep-'));
  t.teardown(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'a');
  writeFileSync(path, 'before');
  const blob = await openAsBlob(path);
  t.is(await parse(await stringifyAsync(blob.slice(1))).text(), 'efore');
  writeFileSync(path, 'and after');
  await t.throwsAsync(stringifyAsync(blob), { any: true, name: 'NotReadableError' });
});

test('a FileList can be indexed and iterated where the runtime has none', async (t) => {
  const file = { type: '', stringContents: 'x', name: 'n', lastModified: 5 };
  const { v: list } = parse(documentOf('filelist', [file], { 0: 'file' }));
  t.deepEqual([list.length, list[0].name, list.item(1)], [1, 'n', null]);
  t.deepEqual([...list, ...Object.values(list)], [list.item(0), list[0]]);
  t.is(await stringifyAsync({ v: list }), documentOf('filelist', [file], { 0: 'file' }));
});

test.serial('a FormData never turns a File into text', async (t) => {
  const form = new FormData();
  form.append('a', new File([], 'n'));
  const text = await stringifyAsync({ form });
  class OtherFormData extends FormData {
    append(name, value) {
      super.append(name, String(value));
    }
  }
  replaceGlobals(t, { FormData: OtherFormData });
  fails(t, () => parse(text), 'MISSING_GLOBAL', 'form');
});
