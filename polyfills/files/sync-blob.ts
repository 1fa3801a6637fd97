// Node cannot read a Blob synchronously. These subclasses keep a copy of what they were made from.

import { SYNC_BLOB_READER } from '../../platform/blob-bytes.js';
import { defineOwn, getGlobal } from '../../platform/objects.js';
import { lateBase } from '../support/late-base.js';
import { encodeText, nodeModule } from '../support/node.js';
import { isBytes, toByteView, toClamped, type Bytes } from '../support/web-idl.js';
import {
  getBlobBytesSync,
  isBlob,
  type AnyBlob,
  type AnyFile,
  type NodeBuffer,
} from './blob-bytes.js';

type Part = string | Bytes | AnyBlob;

interface BlobOptions {
  type?: string;
  endings?: 'transparent' | 'native';
}

interface FileOptions extends BlobOptions {
  lastModified?: number;
}

type BlobClass = new (parts?: Iterable<Part>, options?: BlobOptions) => AnyBlob;
type FileClass = new (parts: Iterable<Part>, name: string, options?: FileOptions) => AnyFile;

const contents = new WeakMap<object, Uint8Array>();

/** Gives the bytes of a part, or the part itself if it is a Blob that cannot be read at once. */
function readPart(part: Part, options: BlobOptions | undefined): Uint8Array | AnyBlob {
  if (isBytes(part)) return toByteView(part, 'A part');
  if (isBlob(part)) return getBlobBytesSync(part) ?? part;
  if (options?.endings !== 'native') return encodeText(`${part}`);
  const isWindows = getGlobal<{ platform: string }>('process')?.platform === 'win32';
  return encodeText(`${part}`.replace(/\r\n?|\n/g, isWindows ? '\r\n' : '\n'));
}

function readParts(parts: Iterable<Part>, options?: BlobOptions): (Uint8Array | AnyBlob)[] {
  if (Object(parts) !== parts) throw new TypeError('The parts of a Blob must be a list.');
  return [...parts].map((part) => readPart(part, options));
}

function remember(blob: AnyBlob, chunks: (Uint8Array | AnyBlob)[]): void {
  if (!chunks.every((chunk) => ArrayBuffer.isView(chunk))) return;
  const bytes = new Uint8Array(blob.size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  contents.set(blob, bytes);
}

/** The global may be the subclass itself by now, as after `globalThis.Blob = SyncBlob`. */
function findBase(name: 'Blob' | 'File', Subclass: { prototype: object }): unknown {
  const Global = getGlobal<{ prototype: object }>(name);
  const isOurs =
    Global === Subclass || Global?.prototype instanceof (Subclass as ObjectConstructor);
  return Global && !isOurs ? Global : nodeModule('buffer')?.[name];
}

const BlobBase: BlobClass = lateBase(() => findBase('Blob', SyncBlob));
const FileBase: FileClass = lateBase(() => findBase('File', SyncFile));

/** A Blob that the sync methods can write in Node, unless one of its parts is a Node Blob. */
export class SyncBlob extends BlobBase {
  constructor(parts: Iterable<Part> = [], options?: BlobOptions) {
    const chunks = readParts(parts, options);
    super(chunks, options);
    remember(this, chunks);
  }
}

/** The File that goes with {@link SyncBlob}. */
export class SyncFile extends FileBase {
  constructor(parts: Iterable<Part>, name: string, options?: FileOptions) {
    const chunks = readParts(parts, options);
    super(chunks, name, options);
    remember(this, chunks);
  }
}

for (const { prototype } of [SyncBlob, SyncFile]) {
  function read(this: AnyBlob): Uint8Array | undefined {
    return contents.get(this)?.slice();
  }
  function slice(this: AnyBlob, start?: number, end?: number, type?: string): AnyBlob {
    const { size } = this;
    const range = [
      toClamped(start, -size, size),
      end === undefined ? size : toClamped(end, -size, size),
    ];
    const part: Part =
      contents.get(this)?.subarray(...range) ??
      Object.getPrototypeOf(prototype).slice.apply(this, range);
    return new SyncBlob([part], { type });
  }
  defineOwn(prototype, SYNC_BLOB_READER, read, false);
  defineOwn(prototype, 'slice', slice);
}

/** Gives a copy of the bytes of a `SyncBlob` or `SyncFile`, and `undefined` for any other Blob. */
export function getSyncBytes(blob: AnyBlob): NodeBuffer | undefined {
  return contents.has(blob) ? getBlobBytesSync(blob) : undefined;
}
