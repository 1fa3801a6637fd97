// Every place at which a layer can change what the engine does.
import type { Fields } from '../platform/objects.js';
import type { Asynchrony, Job } from './asynchrony.js';
import type { Dispatch } from './dispatch.js';
import type { EngineOptions } from './options.js';
import type { Cursor, Position } from './read/cursor.js';
import type { Slot } from './read/slot.js';
import type { StateObject } from './spec.js';
import type { Type } from './type.js';
import type { PathCost } from './write/path-cost.js';
import type { Paths } from './write/paths.js';
import type { Place } from './write/place.js';

/** The types of one engine. */
export interface Registry extends Dispatch {
  byName: Map<string, Type>;
  /** Those that the types bring along. */
  layers: Layer[];
  /** A cache for text.ts: the end of an entry in `$types`, by its type and then by its last key. */
  entryTexts: Map<unknown, Map<string | 0, string>>;
}

/** What one call to write or read works with. */
export interface Call {
  registry: Registry;
  options: EngineOptions;
  asynchrony: Asynchrony;
}

/** What a type adds to the engine, through the `layer` hint of its spec. */
export interface Layer {
  write?: WriteLayer;
  /**
   * May change the entries of a parsed `$types` before any of them is read. The fast path of
   * compact-text.ts skips this, so an entry that needs a change must make that path fail.
   */
  readTable?(table: Fields): void;
  /** Gives a job if it can read the text in a quicker way. */
  readText?(
    text: string,
    mark: (text: string) => Reading,
    revive: (reading: Reading) => Job,
  ): Job | undefined;
}

/**
 * Changes one walk before it starts, by wrapping its steps. A walk serves one call, so nothing
 * that is shared changes.
 *
 * @example
 * const { leaf } = walk;
 * override(walk, { leaf: (place, value) => leaf(place, value ?? null) });
 */
export type WriteLayer = (walk: Walk) => void;

/** A payload that a promise has delivered. */
export interface ResolvedPayload {
  payload: unknown;
  /** The type whose replacer promised it, and what that replacer was given. */
  type: Type | undefined;
  original: unknown;
}

/** A walked value with its references written: all that it takes to make a tree or a text. */
export interface Draft {
  data: unknown;
  /** The places that get an entry in `$types`, in that order. */
  entries: Place[];
  /** Tables that stand beside `$types`, by their keys. */
  moreTables?: Fields;
}

/** The writing of one value. Its functions are the steps, about in the order in which they run. */
export interface Walk extends Call {
  root: Place;
  /** Whether the result becomes text, rather than a tree for the caller. */
  isText: boolean;
  state: StateObject;
  paths: Paths;
  /** Lets plain objects and arrays skip `encode`. A layer that must see them sets it to `false`. */
  copiesPlainData: boolean;
  /** The depth of the deepest container so far. */
  deepest: number;
  /** What the paths of the document cost so far. */
  pathCost: PathCost;

  /** Walks all that can be reached now. Gives a promise if payloads are still to come. */
  start(): Promise<void> | undefined;
  /** Does all that one place needs. A place that had to wait is visited again, with its payload. */
  visit(place: Place, resolved?: ResolvedPayload): void;
  /**
   * Makes the place a reference if the value was seen before, and else notes it as seen.
   *
   * @param original If a replacer or `toJSON` gave the value: the value that it stands for.
   */
  referIfSeen(place: Place, value: unknown, original?: unknown): boolean;
  /** Takes back the note that a value was seen, so that its next occurrence is written anew. */
  forget(value: unknown): void;
  /** Replaces a value until no type takes it, and writes the result. */
  encode(place: Place, value: unknown, replacedBy?: Type, original?: unknown): void;
  /** The type of highest priority that takes a value. */
  typeOf(value: unknown, isPayload?: boolean): Type | undefined;
  /** Gives the payload of a value. */
  replace(place: Place, type: Type, value: unknown, isAsync: boolean): unknown;
  /** Has the place visited again when its payload comes. `result` is what the replacer returned. */
  wait(
    place: Place,
    promise: Promise<unknown>,
    type: Type | undefined,
    original: unknown,
    result: unknown,
  ): void;
  /**
   * Gives the `toJSON` to call for a value that no type takes, if any.
   *
   * @param isResult The value came from a replacer or a `toJSON`, which matters only to layers.
   */
  toJsonOf(value: unknown, isResult?: boolean): ToJson | undefined;
  /** Throws if a value cannot be kept that has neither a type nor a `toJSON` to call. */
  check(value: unknown): void;
  /**
   * Writes a value that has passed `check`, as a leaf or by its members.
   *
   * @param replacedBy The type whose payload the value is.
   */
  writeUntyped(place: Place, value: unknown, replacedBy: Type | undefined): void;
  /** Writes a value that holds no others. `undefined` leaves it out. */
  leaf(place: Place, value: unknown): void;
  /** Writes a copy of an object or array, and lists its members. See `Hints` for `freshLevels`. */
  enter(place: Place, source: object, freshLevels?: number): void;
  /** The path of a place, for an error. */
  pathOf(place: Place): string;
  /** Decides where each value of the finished walk stands in the document. */
  layOut(): Draft;
  /** `JSON.stringify`, for the data of a document without indentation. */
  stringify(data: unknown): string | undefined;
}

export type ToJson = (key: string) => unknown;

/** The reading of one document: its data, in which a slot stands at each path of `$types`. */
export interface Reading extends Call {
  seams: ReadSeams;
  /** Holds the data, and `$symbolKeys` if there is one, so that they too stand under a key. */
  top: Fields;
  /** `$types`, unless it is read straight from the text. */
  table: Fields | undefined;
  /** Whether the tree came from the caller, and so may hold what JSON does not make. */
  isCallerTree: boolean;
  cursor: Cursor;
  /** The slots that are no references. */
  slots: Slot[];
  references: Slot[];
  /** The `n` of each reference that is named `#n`. See `REFERENCE` in format.ts. */
  typesToSkip?: Map<Slot, number>;
  /** Whether any reviver needs others to have run. */
  needsOrder: boolean;
  /** Whether a reviver may also count on the order of the document. */
  needsDocumentOrder: boolean;
  /** Runs when all values are revived. */
  finish?(): void;
}

/** Runs the hooks of slots, with the path added to what they throw. */
export interface HookRunner {
  create(slot: Slot): void;
  fill(slot: Slot): void;
  /** Sets a slot's value: at once, or by the time that the returned promise resolves. */
  revive(slot: Slot): Promise<unknown> | undefined;
}

/** What to do where a document needs more than the engine knows. The caller supplies these, not a type. */
export interface ReadSeams {
  /** May mend the entries of `$types`. On the fast path of compact-text.ts, it gets no table. */
  beforeMarking?(reading: Reading): void;
  /** May give type names for an entry of a parsed `$types` that is none. */
  mendNames(path: string, entry: unknown): unknown;
  /** Finds a path that the data does not have. With `undefined`, the entry is ignored. */
  seekMissing(reading: Reading, path: string): Position | undefined;
  /** Gives the type for a name that is not registered. */
  typeForUnknown?(name: string, registry: Registry): Type | undefined;
  /** The last sentence of the error for a name without a type. */
  unknownTypeRemedy: string;
  /** Runs after `$types` is read, for a document with `$symbolKeys`. */
  markSymbolKeys?(reading: Reading): void;
  /** Revives a cycle in which some type has no `create`. */
  reviveCycle(cycle: Slot[], hooks: HookRunner, reading: Reading): Promise<unknown> | undefined;
  /** Tries to give a slot its value although its type refused the payload, and tells if it did. */
  recover?(slot: Slot, hooks: HookRunner): boolean;
}
