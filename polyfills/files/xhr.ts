// Lets an XMLHttpRequest that knows only the network read what is held in memory.

import { toBase64, toBinaryString } from '../../platform/base64.js';
import { defineOwn, type Fields } from '../../platform/objects.js';
import { decodeText } from '../support/node.js';

export interface Resource {
  type: string;
  bytes: Uint8Array;
}

/** Gives `undefined` for a URL that is left to the request itself. */
export type Resolver = (url: string) => Resource | undefined;

type Methods = Record<'open' | 'send' | 'overrideMimeType', (...args: unknown[]) => unknown>;

const mimeTypes = new WeakMap<object, string>();
const pending = new WeakMap<object, Resource & { url: string }>();
const answeredKeys = new WeakMap<object, string[]>();
const resolvers = new WeakMap<object, Set<Resolver>>();

function toText(bytes: Uint8Array, mimeType: string): string {
  const charset = /charset="?([\w-]+)/i.exec(mimeType)?.[1].toLowerCase();
  if (charset !== 'x-user-defined') return decodeText(bytes, charset);
  return toBinaryString(bytes).replace(/[\x80-\xff]/g, (character) =>
    String.fromCharCode(0xf700 + character.charCodeAt(0)),
  );
}

function bodyOf(request: XMLHttpRequest, { type, bytes }: Resource): Fields {
  const mimeType = mimeTypes.get(request) ?? type;
  switch (request.responseType) {
    case 'arraybuffer':
      return { response: new Uint8Array(bytes).buffer };
    case 'blob':
      return { response: new Blob([new Uint8Array(bytes)], { type: mimeType }) };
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
function answer(request: XMLHttpRequest, resource: Resource & { url: string }): void {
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
    ...bodyOf(request, resource),
  };
  answeredKeys.set(
    request,
    Object.keys(fields).filter((key) => !Object.hasOwn(request, key)),
  );
  for (const [key, value] of Object.entries(fields)) defineOwn(request, key, value);
}

export function noteMimeType(request: object, mimeType: string): void {
  mimeTypes.set(request, `${mimeType}`);
}

/** @param holder Where the methods are: the prototype, or in some packages each request. */
export function serveRequests(holder: object, resolver: Resolver): void {
  const known = resolvers.get(holder);
  if (known) return void known.add(resolver);
  const own = new Set([resolver]);
  resolvers.set(holder, own);
  const { open, send, overrideMimeType } = holder as Partial<Methods>;
  if (!open || !send) return;
  Object.assign(holder, {
    open(this: XMLHttpRequest, ...args: unknown[]) {
      for (const key of answeredKeys.get(this) ?? []) Reflect.deleteProperty(this, key);
      pending.delete(this);
      const url = `${args[1]}`;
      const isGet = `${args[0]}`.toUpperCase() === 'GET';
      const resource = isGet && [...own].map((resolve) => resolve(url)).find(Boolean);
      if (resource && args.length > 2 && !args[2]) {
        // jsdom's sync requests start a process, and some releases misread `x-user-defined`.
        pending.set(this, { ...resource, url });
      } else if (resource) {
        args[1] = `data:${resource.type};base64,${toBase64(resource.bytes)}`;
      }
      return open.apply(this, args);
    },
    send(this: XMLHttpRequest, ...args: unknown[]) {
      const resource = pending.get(this);
      return resource ? answer(this, resource) : send.apply(this, args);
    },
    overrideMimeType(this: XMLHttpRequest, mimeType: string) {
      noteMimeType(this, mimeType);
      return overrideMimeType?.call(this, mimeType);
    },
  });
}
