// Lets an XMLHttpRequest that knows only the network read what is held in memory.

import { toBase64, toBinaryString } from '../../platform/base64.js';
import { readBlob } from '../../platform/blob-bytes.js';
import { defineOwn, type Fields } from '../../platform/objects.js';
import { decodeText } from '../support/node.js';
import { domException } from '../support/web-idl.js';
import { isBlob } from './blob-bytes.js';

export interface Resource {
  type: string;
  bytes: Uint8Array;
}

/**
 * Gives a Blob where that can be read only asynchronously, and `undefined` for a URL that is left
 * to the request itself.
 */
export type Resolver = (url: string) => Resource | Blob | undefined;

type Global = typeof globalThis;
type Methods = Record<
  'open' | 'send' | 'abort' | 'overrideMimeType',
  (...args: unknown[]) => unknown
>;

const ASYNC_ONLY = "A sync request cannot read Node's Blob. Use the window's, or a SyncBlob.";

const mimeTypes = new WeakMap<object, string>();
const pending = new WeakMap<object, Resource & { url: string }>();
const unread = new WeakMap<object, { blob: Blob; isSent: boolean }>();
const answeredKeys = new WeakMap<object, string[]>();
const resolvers = new WeakMap<object, Set<Resolver>>();

function toText(bytes: Uint8Array, mimeType: string): string {
  const charset = /charset="?([\w-]+)/i.exec(mimeType)?.[1].toLowerCase();
  if (charset !== 'x-user-defined') return decodeText(bytes, charset);
  return toBinaryString(bytes).replace(/[\x80-\xff]/g, (character) =>
    String.fromCharCode(0xf700 + character.charCodeAt(0)),
  );
}

function bodyOf(request: XMLHttpRequest, { type, bytes }: Resource, global: Global): Fields {
  const mimeType = mimeTypes.get(request) ?? type;
  switch (request.responseType) {
    case 'arraybuffer':
      return { response: new global.Uint8Array(bytes).buffer };
    case 'blob':
      return { response: new global.Blob([new Uint8Array(bytes)], { type: mimeType }) };
    case 'json':
      try {
        return { response: JSON.parse(decodeText(bytes)) };
      } catch {
        return { response: null };
      }
    default: {
      const text = toText(bytes, mimeType);
      return { response: text, responseText: text };
    }
  }
}

/** Hides the request's own state behind that of a finished one, until it is opened again. */
function answer(
  request: XMLHttpRequest,
  resource: Resource & { url: string },
  global: Global,
): void {
  const headers: Fields = {
    'content-length': `${resource.bytes.length}`,
    'content-type': resource.type,
  };
  const fields: Fields = {
    readyState: 4,
    status: 200,
    statusText: 'OK',
    responseURL: resource.url,
    getResponseHeader: (name: string) =>
      new Map(Object.entries(headers)).get(name.toLowerCase()) ?? null,
    ...bodyOf(request, resource, global),
  };
  answeredKeys.set(
    request,
    Object.keys(fields).filter((key) => !Object.hasOwn(request, key)),
  );
  for (const [key, value] of Object.entries(fields)) defineOwn(request, key, value);
  fireEnd(request, 'load', resource.bytes.length, global);
}

function fireEnd(request: XMLHttpRequest, outcome: string, size: number, global: Global): void {
  // Only jsdom's requests take the scope's events.
  if (!global.ProgressEvent || !(request instanceof global.EventTarget)) return;
  const progress = { lengthComputable: size > 0, loaded: size, total: size };
  request.dispatchEvent(new global.Event('readystatechange'));
  for (const type of [outcome, 'loadend']) {
    request.dispatchEvent(new global.ProgressEvent(type, progress));
  }
}

function toDataUrl({ type, bytes }: Resource): string {
  // Without a valid type a request assumes text/xml in UTF-8, but a data URL means ASCII.
  const valid = /^[\w.+-]+\/[\w.+-]+ *(;|$)/.test(type) ? type : 'text/xml';
  // A comma or a hash would end the type early, and the rest would be taken for the content.
  return `data:${valid.replace(/[,#]/g, encodeURIComponent)};base64,${toBase64(bytes)}`;
}

export function noteMimeType(request: object, mimeType: string): void {
  mimeTypes.set(request, `${mimeType}`);
}

/**
 * @param holder Where the methods are: the prototype, or in some packages each request.
 * @param global Whose classes the responses and the events have.
 */
export function serveRequests(holder: object, resolver: Resolver, global: Global): void {
  const known = resolvers.get(holder);
  if (known) return void known.add(resolver);
  const own = new Set([resolver]);
  resolvers.set(holder, own);
  const { open, send, abort, overrideMimeType } = holder as Partial<Methods>;
  if (!open || !send) return;
  Object.assign(holder, {
    open(this: XMLHttpRequest, ...args: unknown[]) {
      for (const key of answeredKeys.get(this) ?? []) Reflect.deleteProperty(this, key);
      pending.delete(this);
      unread.delete(this);
      const url = `${args[1]}`;
      const isGet = `${args[0]}`.toUpperCase() === 'GET';
      const resource = isGet && [...own].map((resolve) => resolve(url)).find(Boolean);
      const isSync = args.length > 2 && !args[2];
      if (isBlob(resource)) {
        if (isSync) throw domException('NotSupportedError', ASYNC_ONLY);
        unread.set(this, { blob: resource, isSent: false });
      } else if (resource && isSync) {
        // jsdom's sync requests start a process, and some releases misread `x-user-defined`.
        pending.set(this, { ...resource, url });
      } else if (resource) {
        args[1] = toDataUrl(resource);
      }
      return open.apply(this, args);
    },
    send(this: XMLHttpRequest, ...args: unknown[]) {
      const resource = pending.get(this);
      if (resource) return answer(this, resource, global);
      const waiting = unread.get(this);
      if (!waiting) return send.apply(this, args);
      waiting.isSent = true;
      const proceed = (bytes?: Uint8Array): void => {
        // It has been aborted or opened anew in the meantime.
        if (unread.get(this) !== waiting) return;
        unread.delete(this);
        // Without bytes the object URL stays, and the request reports a network error.
        if (bytes) open.call(this, 'GET', toDataUrl({ type: waiting.blob.type, bytes }));
        send.call(this);
      };
      readBlob(waiting.blob).then(proceed, () => proceed());
    },
    abort(this: XMLHttpRequest) {
      abort?.call(this);
      if (!unread.get(this)?.isSent) return;
      // The request itself has not been sent yet, so it has fired nothing.
      unread.delete(this);
      fireEnd(this, 'abort', 0, global);
    },
    overrideMimeType(this: XMLHttpRequest, mimeType: string) {
      noteMimeType(this, mimeType);
      return overrideMimeType?.call(this, mimeType);
    },
  });
}
