/* eslint-disable @typescript-eslint/no-explicit-any -- each hook declares the types that it takes */
// What a type is to the writer and the reader.
import type { Options } from './options.js';
import { damaged } from './typeson-error.js';

/** What the types share during one call. */
export interface State {
  /** The path of the value at hand. */
  path?: string;
  /** What the patterns so far cost to compile. */
  cost: number;
  /** What the types have met so far: patterns, buffers, and the tables of errors. */
  seen: Map<unknown, any>;
}

export interface WritingState extends State {
  options: Options;
  /** Tells whether a member of a Map or Set stays, or is left out. */
  keeps(member: unknown): boolean;
}

export interface ReadingState extends State {
  /** Gives the value of a payload's member now, before its turn. */
  resolve(member: unknown): unknown;
}

/**
 * A type turns a value into a payload, and back. It reads with `revive`, or, if the value can lie
 * on a cycle, with `create` to make it empty and `fill` to add its contents later.
 */
export interface Type {
  /** Its name in `$types`. */
  name: string;
  /**
   * A type without a test is only read.
   *
   * @param tag Such as `'Date'`, from `tagOf`. Plain objects and arrays have none.
   * @param owner The value whose payload or `toJSON` result this one is.
   */
  test?(value: any, tag: string, owner: unknown, state: State): unknown;
  /** Without this, the test is spared plain objects and arrays. */
  testPlainObjects?: boolean;
  replace?(value: any, state: WritingState): unknown;
  revive?(payload: any, state: ReadingState): unknown;
  create?(payload: any, state: State): unknown;
  fill?(value: any, payload: any, state: State): void;
  /** It was given to `withTypes`. */
  isOwn?: boolean;
}

/** Of two types that take a value, or have one name, the first counts. */
export type Types = Type[];

/** Refuses a payload of the wrong shape. */
export function check(isSound: unknown, state: State): asserts isSound {
  if (!isSound) damaged('BAD_PAYLOAD', state.path);
}
