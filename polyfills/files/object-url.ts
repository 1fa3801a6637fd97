import { toBinaryString } from '../../platform/base64.js';
import { fromBinaryString } from '../../platform/blob-bytes.js';
import { survives } from '../../platform/brands.js';
import { getGlobal, hasOwn, toStringTag } from '../../platform/objects.js';
import { encodeText } from '../support/node.js';
import { getBlobBytesSync, type AnyBlob, type NodeBuffer } from './blob-bytes.js';
import { noteMimeType, serveRequests, type Resource } from './xhr.js';

/** What {@link xmlHttpRequestOverrideMimeType} gives. */
export type XMLHttpRequestMimeOverrider = (mimeType: string) => void;

const blobs = new Map<string, AnyBlob>();

function register(blob: AnyBlob, global: typeof globalThis): string {
  if (!/^(Blob|File)$/.test(toStringTag(blob)))
    throw new TypeError('createObjectURL needs a Blob.');
  if (global.XMLHttpRequest) serveRequests(global.XMLHttpRequest.prototype, resolveObjectURL);
  const url = `blob:${global.location?.origin ?? 'null'}/${crypto.randomUUID()}`;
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
  const blob = blobs.get(`${url}`.replace(/#.*/s, ''));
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

/**
 * Gives an `overrideMimeType` method after which a sync request can read object URLs. jsdom does
 * not need it, but packages whose requests carry their own methods do.
 *
 * @param options With `polyfillDataURLs`, the request can read `data:` URLs as well.
 * @example
 * XMLHttpRequest.prototype.overrideMimeType = xmlHttpRequestOverrideMimeType();
 */
export function xmlHttpRequestOverrideMimeType({
  polyfillDataURLs = false,
}: { polyfillDataURLs?: boolean } = {}): XMLHttpRequestMimeOverrider {
  const previous = getGlobal<typeof XMLHttpRequest>('XMLHttpRequest')?.prototype.overrideMimeType;
  return function overrideMimeType(this: object, mimeType) {
    const holder = hasOwn(this, 'open') ? this : (Object.getPrototypeOf(this) as object);
    serveRequests(holder, resolveObjectURL);
    if (polyfillDataURLs) serveRequests(holder, resolveDataUrl);
    noteMimeType(this, mimeType);
    previous?.call(this, mimeType);
  };
}

/**
 * Node's functions are kept for Node's Blobs where they share a global scope with jsdom's.
 *
 * @internal
 */
export function equipObjectUrls(global: typeof globalThis): void {
  const { URL, Blob } = global;
  if (!URL || !Blob) return;
  const { createObjectURL: create, revokeObjectURL: revoke } = URL as Partial<typeof URL>;
  const accepts = (blob: Blob): string | undefined => {
    let url: string | undefined;
    survives(() => (url = create?.call(URL, blob)), blob);
    return url;
  };
  const probe = accepts(new Blob([]));
  if (probe !== undefined) return revoke?.call(URL, probe);
  URL.createObjectURL = (blob) => accepts(blob as Blob) ?? register(blob as Blob, global);
  URL.revokeObjectURL = (url) => {
    revokeObjectURL(url);
    revoke?.call(URL, url);
  };
}
