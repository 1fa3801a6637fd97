/* eslint-disable @typescript-eslint/no-explicit-any -- typeson's events carry `any` */
import type { StateObject } from '../core/spec.js';
import type { Integer } from './spec-types.js';

/** An object was seen before, at `cyclicKeypath`. */
export type KeyPathEvent = { cyclicKeypath?: string | undefined };
/** The own and inherited keys of an object are done. */
export type EndIterateInEvent = { endIterateIn?: boolean | undefined; end?: boolean | undefined };
/** The own keys of an object are done. */
export type EndIterateOwnEvent = { endIterateOwn?: boolean };
/** The holes of an array are done. */
export type EndIterateUnsetNumericEvent = {
  endIterateUnsetNumeric?: boolean | undefined;
  end?: boolean | undefined;
};
/** The symbol keys of an object are done. */
export type EndIterateSymbolsEvent = {
  endIterateSymbols?: boolean | undefined;
  end?: boolean | undefined;
};
/** A type without a replacer matched. */
export type TypeDetectedEvent = { typeDetected?: boolean | undefined };
/** A replacer is about to run. */
export type ReplacingEvent = { replacing?: boolean | undefined };

/** The asynchronous replacements that a call is waiting for. */
export type PromisesData = [
  keyPath: string,
  value: object,
  cyclic: boolean | 'readonly' | undefined,
  stateObj: StateObject,
  clone: Record<string | Integer, any> | undefined,
  key: string | Integer | undefined,
  stateObjType: string | undefined,
][];

/** One step of an encapsulation. */
export type ObserverData = KeyPathEvent &
  EndIterateInEvent &
  EndIterateOwnEvent &
  EndIterateUnsetNumericEvent &
  EndIterateSymbolsEvent &
  TypeDetectedEvent &
  ReplacingEvent & {
    replaced?: any;
    clone?: Record<string, any>;
    keypath: string;
    value: any;
    type: string;
    cyclic: boolean | undefined | 'readonly';
    stateObj: StateObject;
    promisesData: PromisesData;
    resolvingTypesonPromise: boolean | undefined | null;
    awaitingTypesonPromise: boolean;
  };

/** The `encapsulateObserver` option. */
export type EncapsulateObserver = (data: ObserverData) => void;

/** Takes the part of an event that tells its kind. */
export type Observer = (
  event?:
    | EndIterateOwnEvent
    | KeyPathEvent
    | EndIterateInEvent
    | EndIterateUnsetNumericEvent
    | EndIterateSymbolsEvent
    | TypeDetectedEvent
    | ReplacingEvent,
) => void;

/** What to do about a property that threw: leave it out, or write another value. */
export type EncapsulateErrorAction = { ignore?: boolean | undefined; substitute?: any };

/** A property whose getter, test or replacer threw. */
export type EncapsulateErrorData = {
  keypath: string;
  error: any;
  parent: any;
  key: string | Integer;
  stateObj: StateObject;
  type: string;
};

/** The `encapsulateError` option. Returning nothing lets the error through. */
export type EncapsulateErrorHandler = (data: EncapsulateErrorData) => EncapsulateErrorAction | void;
