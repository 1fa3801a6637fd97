// The interfaces that derive from DOMException. Each window has its own, hence the factory.

import { defineOwn, getGlobal } from '../platform/objects.js';
import { COPY } from '../platform/self-copy.js';
import { lateBase } from './support/late-base.js';
import {
  defineInterface,
  STATE,
  toClamped,
  toDictionary,
  toEnum,
  type Instance,
} from './support/web-idl.js';

type Exception = Instance<'DOMException', Error & { readonly code: number }>;
type ExceptionClass = new (message?: string, name?: string) => Exception;

/** An instance of {@link QuotaExceededError}. */
export type QuotaExceededError = Exception & {
  readonly quota: number | null;
  readonly requested: number | null;
};
/** An instance of {@link WebTransportError}. */
export type WebTransportError = Exception & {
  readonly source: 'stream' | 'session';
  readonly streamErrorCode: number | null;
};
/** An instance of {@link GPUPipelineError}. */
export type GPUPipelineError = Exception & Readonly<GPUPipelineErrorInit>;

/** The options of {@link GPUPipelineError}. */
export interface GPUPipelineErrorInit {
  reason: 'validation' | 'internal';
}

interface QuotaOptions {
  quota?: number;
  requested?: number;
}

interface TransportOptions {
  source?: 'stream' | 'session';
  streamErrorCode?: number | null;
}

interface ErrorClasses {
  QuotaExceededError: new (message?: string, options?: QuotaOptions) => QuotaExceededError;
  WebTransportError: {
    new (message?: string, options?: TransportOptions): WebTransportError;
    new (init: TransportOptions & { message?: string }): WebTransportError;
  };
  GPUPipelineError: new (
    message: string | undefined,
    options: GPUPipelineErrorInit,
  ) => GPUPipelineError;
}

/** The standard checks the range too. Chromium does not, and its documents must open here. */
function toAmount(value: number | undefined, name: string): number | null {
  if (value === undefined) return null;
  if (!Number.isFinite(+value)) throw new TypeError(`${name} must be a finite number.`);
  return +value;
}

function copyStack({ stack }: Error, copy: Error): Error {
  // Only assignment reaches the engine's hidden slot, but in some engines it adds an enumerable key.
  copy.stack = stack;
  defineOwn(copy, 'stack', stack, false);
  return copy;
}

/** @internal */
export function copyQuotaError(
  source: Error & { quota?: number | null; requested?: number | null },
  Class: new (message: string, options: QuotaOptions) => Error,
): Error {
  const options = { quota: source.quota ?? undefined, requested: source.requested ?? undefined };
  return copyStack(source, new Class(source.message, options));
}

/** @internal */
export function createErrorClasses(Base: ExceptionClass): ErrorClasses {
  class QuotaExceededError extends Base {
    declare readonly [STATE]: Record<'quota' | 'requested', number | null>;

    constructor(message = '', options?: QuotaOptions) {
      super(message, 'QuotaExceededError');
      const quota = toAmount(toDictionary(options).quota, 'quota');
      const requested = toAmount(options?.requested, 'requested');
      this[STATE] = { quota, requested };
    }

    [COPY](): object {
      return copyQuotaError(this, QuotaExceededError);
    }
  }
  defineInterface(QuotaExceededError, 'QuotaExceededError', { readonly: ['quota', 'requested'] });

  class WebTransportError extends Base {
    declare readonly [STATE]: Required<TransportOptions>;

    /** The standard takes a message and options. Chromium takes one object with both. */
    constructor(
      first: string | (TransportOptions & { message?: string }) = '',
      second?: TransportOptions,
    ) {
      const init = typeof first === 'object' ? toDictionary(first) : { ...second, message: first };
      super(init.message, 'WebTransportError');
      const { source = 'stream', streamErrorCode: code } = init;
      this[STATE] = {
        source: toEnum(source, ['stream', 'session'], 'source'),
        streamErrorCode: code == null ? null : toClamped(code, 0, 2 ** 32 - 1),
      };
    }

    [COPY](): object {
      return copyStack(this, new WebTransportError(this.message, this[STATE]));
    }
  }
  defineInterface(WebTransportError, 'WebTransportError', {
    readonly: ['source', 'streamErrorCode'],
  });

  class GPUPipelineError extends Base {
    declare readonly [STATE]: { reason: string };

    constructor(message = '', options?: { reason: string }) {
      super(message, 'GPUPipelineError');
      this[STATE] = { reason: toEnum(options?.reason, ['validation', 'internal'], 'reason') };
    }

    [COPY](): object {
      return copyStack(this, new GPUPipelineError(this.message, this[STATE]));
    }
  }
  defineInterface(GPUPipelineError, 'GPUPipelineError', { readonly: ['reason'] });

  return { QuotaExceededError, WebTransportError, GPUPipelineError } as unknown as ErrorClasses;
}

/** @internal */
export const errorClasses = createErrorClasses(lateBase(() => getGlobal('DOMException')));

/** Web IDL's `QuotaExceededError`. */
export const QuotaExceededError: ErrorClasses['QuotaExceededError'] =
  errorClasses.QuotaExceededError;
/** WebTransport's `WebTransportError`, with the standard's arguments or with Chromium's. */
export const WebTransportError: ErrorClasses['WebTransportError'] = errorClasses.WebTransportError;
/** WebGPU's `GPUPipelineError`. */
export const GPUPipelineError: ErrorClasses['GPUPipelineError'] = errorClasses.GPUPipelineError;
