/* eslint-disable @typescript-eslint/no-explicit-any -- replicator's callbacks take and give `any` */
import { TypesonError, valueError } from '../core/errors.js';

/** A custom type of a `Replicator`. */
export interface ReplicatorTransform<Value = any, Payload = any> {
  /** The name of the type in documents. */
  type: string;
  /** Tells whether a value is of the type. `typeofValue` is `typeof value`. */
  shouldTransform(typeofValue: string, value: any): boolean;
  /** Turns a value into its payload, which is encoded in turn. */
  toSerializable(value: Value): Payload;
  /** Turns a payload, whose contents are decoded already, into a value. */
  fromSerializable(payload: Payload): Value;
}

/** A transform that may work in one direction only. */
export type AnyTransform = Pick<ReplicatorTransform, 'type'> & Partial<ReplicatorTransform>;

const HOOKS = ['shouldTransform', 'toSerializable', 'fromSerializable'] as const;

/** Refuses a transform that could work in neither direction. */
export function checkTransform(transform: AnyTransform): void {
  const isSound =
    typeof transform?.type === 'string' &&
    HOOKS.every((hook) => transform[hook] == null || typeof transform[hook] === 'function') &&
    // Without its test, `toSerializable` would never be called.
    (transform.toSerializable ? transform.shouldTransform : transform.fromSerializable);
  if (isSound) return;
  throw new TypesonError(
    'BAD_SPEC',
    'Give a transform a type, shouldTransform and toSerializable to write, and fromSerializable to read.',
  );
}

/** The error for a transform that is used in the direction that it lacks. */
export function missingHook({ type }: AnyTransform, hook: (typeof HOOKS)[number]): Error {
  const task = hook === 'toSerializable' ? 'write' : 'read';
  return valueError('BAD_SPEC', `The transform "${type}" cannot ${task} a value. Give it ${hook}.`);
}
