import { toBinaryString } from '../../platform/base64.js';
import { fromBinaryString, NODE_OBJECT_URL } from '../../platform/blob-bytes.js';
import { survives } from '../../platform/brands.js';
import { getGlobal, hasOwn } from '../../platform/objects.js';
import { isJsdomWindow } from '../support/jsdom.js';
import { encodeText, nodeModule, randomUUID } from '../support/node.js';
import { getBlobBytesSync, isBlob, type AnyBlob, type NodeBuffer } from './blob-bytes.js';
import { noteMimeType, serveRequests, type Resource } from './xhr.js';
import { domException } from '../support/web-idl.js';

/** What {@link xmlHttpRequestOverrideMimeType} gives. */
export type XMLHttpRequestMimeOverrider = (mimeType: string) => void;

const blobs = new Map<string, AnyBlob>();

function blobAt(url: string): AnyBlob | undefined {
  return blobs.get(`${url}`.replace(/#.*/s, ''));
}

function resolveForRequest(url: string): Resource | Blob | undefined {
  return resolveObjectURL(url) ?? blobAt(url);
}

function serveObjectUrls(global: typeof globalThis): void {
  const prototype = global.XMLHttpRequest?.prototype;
  if (prototype) serveRequests(prototype, resolveForRequest, global);
}

function register(
  blob: AnyBlob,
  global: typeof globalThis,
  url = `blob:${global.location?.origin ?? 'null'}/${randomUUID()}`,
): string {
  if (!isBlob(blob)) throw new TypeError('createObjectURL needs a Blob.');
  // The class may have been made global since the polyfills were installed.
  serveObjectUrls(global);
  blobs.set(url, blob);
  return url;
}

/** `URL.createObjectURL`. The global `XMLHttpRequest` can read the URL that it gives. */
export function createObjectURL(blob: AnyBlob): string {
  return register(blob, globalThis);
}

/** `URL.revokeObjectURL`, for the URLs of {@link createObjectURL}. */
export function revokeObjectURL(url: string): void {
  blobs.delete(`${url}`);
}

/**
 * Gives the content behind a URL of {@link createObjectURL}, or `undefined` if the URL was revoked
 * or its Blob cannot be read synchronously.
 */
export function resolveObjectURL(url: string): { type: string; bytes: NodeBuffer } | undefined {
  const blob = blobAt(url);
  const bytes = blob && getBlobBytesSync(blob);
  return bytes && { type: blob.type, bytes };
}

function resolveDataUrl(url: string): Resource | undefined {
  const [, type, base64, body] = /^data:([^,]*?)(;base64)?,([^#]*)/i.exec(url) ?? [];
  if (body === undefined) return undefined;
  const unescaped = toBinaryString(encodeText(body)).replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const bytes = fromBinaryString(base64 ? atob(unescaped) : unescaped)!;
  return { type: type || 'text/plain;charset=US-ASCII', bytes };
}

/** For an object that is no request at all, and so has no network to fall back on. */
const BARE_REQUEST = {
  open(): void {},
  send(): never {
    const message = 'This object can only read a live object URL, with open("GET", url, false).';
    throw domException('NetworkError', message);
  },
};

/**
 * Gives an `overrideMimeType` method after which a sync request can read object URLs. After
 * `installPolyfills` jsdom does not need it, but packages whose requests carry their own methods do.
 *
 * @param options With `polyfillDataURLs`, the request can read `data:` URLs as well.
 * @example
 * XMLHttpRequest.prototype.overrideMimeType = xmlHttpRequestOverrideMimeType();
 */
export function xmlHttpRequestOverrideMimeType({
  polyfillDataURLs = false,
}: { polyfillDataURLs?: boolean } = {}): XMLHttpRequestMimeOverrider {
  serveObjectUrls(globalThis);
  const Request = getGlobal<typeof XMLHttpRequest>('XMLHttpRequest');
  const previous = Request?.prototype.overrideMimeType;
  return function overrideMimeType(this: object, mimeType) {
    if (!('open' in this)) Object.assign(this, BARE_REQUEST);
    const holder = hasOwn(this, 'open') ? this : (Object.getPrototypeOf(this) as object);
    serveRequests(holder, resolveForRequest, globalThis);
    if (polyfillDataURLs) serveRequests(holder, resolveDataUrl, globalThis);
    noteMimeType(this, mimeType);
    // The method of the global class would refuse any other object.
    if (Request && this instanceof Request) previous?.call(this, mimeType);
  };
}

const equipped = new WeakSet<object>();

/** Gives a Blob that Node's functions take, with the content of one of jsdom's. */
function toNodeBlob(blob: Blob): Blob {
  const NodeBlob = nodeModule('buffer')?.Blob;
  const { type } = blob;
  if (!NodeBlob || blob instanceof NodeBlob) return blob;
  const bytes = getBlobBytesSync(blob) as BlobPart | undefined;
  return bytes ? new NodeBlob([bytes], { type }) : blob;
}

/**
 * Where the scope has Node's `URL` beside jsdom's classes, as in Vitest, Node still makes the URLs,
 * so that both its `fetch` and jsdom's `XMLHttpRequest` read them.
 *
 * @internal
 */
export function equipObjectUrls(global: typeof globalThis): void {
  const { URL, Blob } = global;
  if (!URL || !Blob) return;
  const isJsdom = isJsdomWindow(global);
  // This cannot wait for the first URL: `request.open('GET', URL.createObjectURL(blob))` looks up
  // `open` before it makes that URL.
  if (isJsdom) serveObjectUrls(global);
  const { createObjectURL: create, revokeObjectURL: revoke } = URL as Partial<typeof URL>;
  if (create && equipped.has(create)) return;
  const createAsBefore = (blob: Blob): string | undefined => {
    let url: string | undefined;
    survives(() => (url = create?.call(URL, blob)), blob);
    return url;
  };
  const probe = createAsBefore(new Blob([]));
  if (probe !== undefined) {
    revoke?.call(URL, probe);
    if (!isJsdom || !NODE_OBJECT_URL.test(probe)) return;
  }
  URL.createObjectURL = (source) => {
    const blob = source as Blob;
    return register(
      blob,
      global,
      create && isBlob(blob) ? createAsBefore(toNodeBlob(blob)) : undefined,
    );
  };
  URL.revokeObjectURL = (url) => {
    revokeObjectURL(url);
    revoke?.call(URL, url);
  };
  equipped.add(URL.createObjectURL);
}
