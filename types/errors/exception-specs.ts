// DOMException and the interfaces that extend it. Their payload is an error's, with their attributes.
import type { Spec } from '../../core/spec.js';
import type { Fields } from '../../platform/objects.js';
import { fillError } from './error-payload.js';
import type { ErrorWriter } from './error-spec.js';
import { withAttributes } from '../web/imitations.js';
import { check, construct, fieldsOf, isCount } from '../../core/payload.js';
import { pick, requireClass, webType } from '../web/web-type.js';

type ExceptionClass = new (...parameters: unknown[]) => Error;

interface ExceptionKind {
  name: string;
  attributes: string[];
  isSound(payload: Fields): boolean;
  create(Exception: ExceptionClass, payload: Fields): Error;
}

/**
 * An own `name` or `message` may be any value, where the constructor takes only text. It gets the
 * defaults then, and `fill` restores the own property.
 */
function withTextAttributes(payload: Fields): Fields {
  const textOr = (value: unknown, byDefault: string): unknown =>
    value === undefined || typeof value === 'string' ? value : byDefault;
  return { ...payload, name: textOr(payload.name, 'Error'), message: textOr(payload.message, '') };
}

function exceptionSpec(write: ErrorWriter, kind: ExceptionKind): Spec {
  const expected = `the fields of a ${kind.name}`;
  return webType<Error>(kind.name, ['name', 'message'], {
    hasErrorPayload: true,
    layers: write.layers,
    replace: (exception, state) =>
      Object.assign(write(exception, state), pick(exception, kind.attributes)),
    create(given) {
      const payload = withTextAttributes(fieldsOf(given, expected));
      check(typeof payload.message === 'string' && kind.isSound(payload), expected);
      const Exception = requireClass<ExceptionClass>(kind.name);
      const exception = construct(expected, () => kind.create(Exception, payload));
      // That is the stack of the reader.
      Reflect.deleteProperty(exception, 'stack');
      return exception;
    },
    fill: fillError,
  });
}

function isAmount(value: unknown): boolean {
  return value == null || typeof value === 'number';
}

/** Constructors take `null` for 0, and Node's refuses `undefined`. */
function withoutBlanks(options: Fields): Fields {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value != null));
}

export function domExceptionSpec(write: ErrorWriter): Spec {
  return exceptionSpec(write, {
    name: 'DOMException',
    attributes: [],
    isSound: ({ name }) => typeof name === 'string',
    create: (Exception, { message, name }) => new Exception(message, name),
  });
}

export function quotaExceededErrorSpec(write: ErrorWriter): Spec {
  return exceptionSpec(write, {
    name: 'QuotaExceededError',
    attributes: ['quota', 'requested'],
    isSound: ({ quota, requested }) => isAmount(quota) && isAmount(requested),
    create: (Exception, { message, quota, requested }) =>
      new Exception(message, withoutBlanks({ quota, requested })),
  });
}

function createWebTransportError(Exception: ExceptionClass, payload: Fields): Error {
  const { message, source = 'stream', streamErrorCode = null } = payload;
  const options = withoutBlanks({ source, streamErrorCode });
  let exception: Error;
  try {
    exception = new Exception(message, options);
  } catch {
    // Browsers still have the constructor of an earlier draft, which cannot set the source.
    exception = new Exception({ message, ...options });
  }
  return withAttributes(exception, { source, streamErrorCode });
}

export function webTransportErrorSpec(write: ErrorWriter): Spec {
  return exceptionSpec(write, {
    name: 'WebTransportError',
    attributes: ['streamErrorCode', 'source'],
    isSound: ({ source = 'stream', streamErrorCode }) =>
      (source === 'stream' || source === 'session') && isCount(streamErrorCode ?? 0),
    create: createWebTransportError,
  });
}

export function gpuPipelineErrorSpec(write: ErrorWriter): Spec {
  return exceptionSpec(write, {
    name: 'GPUPipelineError',
    attributes: ['reason'],
    isSound: ({ reason }) => reason === 'validation' || reason === 'internal',
    create: (Exception, { message, reason }) => new Exception(message, { reason }),
  });
}
