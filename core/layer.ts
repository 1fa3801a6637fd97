// What a layer is, and all that it can see and change. The engine writes and reads in named steps.
// A layer hooks some of those steps; a pipeline is the steps with a set of layers hooked in.
import type { Fields } from '../platform/objects.js';
import type { Asynchrony, Job } from './asynchrony.js';
import type { Dispatch } from './dispatch.js';
import type { LayerName } from './layer-order.js';
import type { EngineOptions } from './options.js';
import type { Cursor, Position } from './read/cursor.js';
import type { Slot } from './read/slot.js';
import type { StateObject } from './spec.js';
import type { Type } from './type.js';
import type { PathCost } from './write/path-cost.js';
import type { Paths } from './write/paths.js';
import type { Place } from './write/place.js';

/**
 * A feature that plugs into the engine. The object does nothing by itself, and never changes: what
 * it has to remember while writing goes into its state. (A reading has no such state, and no layer
 * joins it midway.) It may come from another copy of the
 * package than the engine does, so it must not use `instanceof` on the engine's objects.
 *
 * @example
 * const nullForUndefined: Layer = {
 *   name: 'nullForUndefined', // Add this to LAYER_ORDER.
 *   hooks: { leaf: (next) => (walk, place, value) => next(walk, place, value ?? null) },
 * };
 */
export interface Layer<State = unknown> {
  /** Its place in `LAYER_ORDER`. */
  readonly name: LayerName;
  /** Limits the layer to the calls that write or read text, or to those that work on trees. */
  readonly only?: Form;
  /** Makes the layer's data for one walk, when `walk.stateOf` is first asked for it. */
  createState?(walk: Walk): State;
  readonly hooks: Hooks;
}

/** A document is JSON text, or a tree of objects that the caller sends or stores. */
export type Form = 'text' | 'tree';

/**
 * For each step that a layer changes: a function that is given the step as the inner layers have
 * left it, and gives the step to run in its place. It runs when a pipeline is made, not in each call.
 */
export type Hooks = { readonly [Name in keyof Steps]?: (next: Steps[Name]) => Steps[Name] };

export type Steps = WriteSteps & ReadSteps;

export interface Pipeline {
  readonly steps: Steps;
  /** Gives the pipeline that has one more layer. Each is made once, and then remembered. */
  with(layer: Layer): Pipeline;
  has(name: LayerName): boolean;
}

/** A fixed set of types, with their layers put together. */
export interface Engine extends Dispatch {
  byName: Map<string, Type>;
  pipelines: Record<Form, Pipeline>;
  /** A cache for table-text.ts: the end of an entry in `$types`, by its type and then its last key. */
  entryEndings: Map<unknown, Map<string | number, string>>;
}

/** What one call to write or read works with. */
export interface Call {
  engine: Engine;
  options: EngineOptions;
  asynchrony: Asynchrony;
}

/** The data of one call that writes. */
export interface Walk extends Call {
  /** The steps with all the layers that have joined. Run one as `walk.steps.leaf(walk, …)`. */
  readonly steps: Steps;
  root: Place;
  /** Whether the result becomes text, rather than a tree for the caller. */
  readonly isText: boolean;
  /** The object that the specs of the types get as their second argument. */
  readonly state: StateObject;
  readonly paths: Paths;
  /** Lets plain objects and arrays skip `encode`. A layer that must see them sets it to `false`. */
  copiesPlainData: boolean;
  /** The depth of the deepest container so far, and the most that the options allow. */
  deepest: number;
  readonly maxDepth: number;
  /** What the paths of the document cost so far. */
  pathCost: PathCost;
  /** Where each object first occurred. Delete one to have its next occurrence written anew. */
  readonly seen: Map<unknown, Place | FirstResult>;
  /** The places whose asynchronous replacers have not finished yet. */
  pendingPayloads: Promise<[Place, ResolvedPayload]>[];

  /** Walks the value. Gives a promise if it has to wait for an asynchronous type. */
  start(): Promise<void> | undefined;
  /**
   * Adds a layer for the rest of this walk, so that calls which do not need it do not pay for it.
   *
   * @param state The layer's state, if the caller makes it.
   */
  join<State>(layer: Layer<State>, state?: State): void;
  has(name: LayerName): boolean;
  stateOf<State>(layer: Layer<State>): State;
}

/** Where the result of a replacer or `toJSON` first occurred, and how many types lie over it there. */
export type FirstResult = [place: Place, typesOver: number];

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

export type ToJson = (key: string) => unknown;

/** The steps of writing, in the order in which a value meets them. */
export interface WriteSteps {
  /** Runs once, before the root is visited. */
  beforeWalk(walk: Walk): void;
  /** Does all that one place needs. A place that had to wait is visited again, with its payload. */
  visit(walk: Walk, place: Place, resolved?: ResolvedPayload): void;
  /**
   * Makes the place a reference if the value was seen before, and else notes it as seen.
   *
   * @param original If a replacer or `toJSON` gave the value: the value that it stands for.
   */
  referIfSeen(walk: Walk, place: Place, value: unknown, original?: unknown): boolean;
  /** Replaces a value until no type takes it, and writes the result. */
  encode(walk: Walk, place: Place, value: unknown, replacedBy?: Type, original?: unknown): void;
  /** The type of highest priority that takes a value. */
  typeOf(walk: Walk, value: unknown, isPayload?: boolean): Type | undefined;
  /** Runs the replacer of a type, and gives the payload. */
  replace(walk: Walk, place: Place, type: Type, value: unknown, isAsync: boolean): unknown;
  /** Has the place visited again when its payload comes. `result` is what the replacer returned. */
  wait(
    walk: Walk,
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
  toJsonOf(walk: Walk, value: unknown, isResult?: boolean): ToJson | undefined;
  /** Throws if a value cannot be kept that has neither a type nor a `toJSON` to call. */
  check(walk: Walk, value: unknown): void;
  /**
   * Writes a value that has passed `check`, by `leaf` or by `enter`.
   *
   * @param replacedBy The type whose payload the value is.
   */
  writeUntyped(walk: Walk, place: Place, value: unknown, replacedBy: Type | undefined): void;
  /**
   * Writes a value that holds no others. `undefined` leaves it out. The strings, numbers and the
   * like inside a container do not come here: they are copied with it.
   */
  leaf(walk: Walk, place: Place, value: unknown): void;
  /** Writes a copy of an object or array, and lists its members. See `Hints` for `freshLevels`. */
  enter(walk: Walk, place: Place, source: object, freshLevels?: number): void;
  /** Runs once, when every place has been visited. */
  afterWalk(walk: Walk): void;
  /** Decides where each value of the finished walk stands in the document. */
  layOut(walk: Walk): Draft;
  /** `JSON.stringify`, for the data of a document without indentation. */
  stringify(walk: Walk, data: unknown): string | undefined;
  /** The path of a place, for an error. */
  pathOf(walk: Walk, place: Place): string;
}

/** The data of one call that reads: the document, in which a slot stands at each path of `$types`. */
export interface Reading extends Call {
  steps: Steps;
  /** Holds the data, and `$symbolKeys` if there is one, so that they too stand under a key. */
  top: Fields;
  /** `$types`, unless it is read straight from the text. */
  table: Fields | undefined;
  /** Whether the tree came from the caller, and so may hold what JSON does not make. */
  isCallerTree: boolean;
  /** Whether that tree holds an object at several places. See sharing.ts. */
  hasSharing?: boolean;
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

/** Runs the reading functions of a slot's type, with the path added to what they throw. */
export interface Revivers {
  create(slot: Slot): void;
  fill(slot: Slot): void;
  /** Sets a slot's value: at once, or by the time that the returned promise resolves. */
  revive(slot: Slot): Promise<unknown> | undefined;
}

/** The steps of reading, in the order in which a document meets them. */
export interface ReadSteps {
  /** Reads a text: `markText`, and then `revive`. */
  readText(call: Call, text: string): Job;
  /** Parses a text, and puts a slot at each path of its table. It runs none of the user's code. */
  markText(call: Call, text: string): Reading;
  /**
   * May change the entries of `$types` before any is read. The fast path of compact-text.ts has no
   * table to change, so an entry that needs a change must be one that this path gives up on.
   */
  beforeMarking(reading: Reading): void;
  /** May give type names for an entry of a parsed `$types` that is neither a name nor a list of them. */
  mendNames(reading: Reading, path: string, entry: unknown): unknown;
  /** Finds a path that the data does not have. With `undefined`, the entry is ignored. */
  seekMissing(reading: Reading, path: string): Position | undefined;
  /** Gives the type for a name that is not registered, or throws. */
  typeForUnknown(reading: Reading, name: string, path: string): Type;
  /** Runs when each entry of `$types` has its slot, before the references are linked. */
  afterMarking(reading: Reading): void;
  /** Replaces each slot by its value. */
  revive(reading: Reading): Job;
  /** Revives slots that hold each other. Gives a promise if it has to wait. */
  reviveCycle(reading: Reading, cycle: Slot[], revivers: Revivers): Promise<unknown> | undefined;
  /** Tries to give a slot its value although its type refused the payload, and tells if it did. */
  recover(reading: Reading, slot: Slot, revivers: Revivers): boolean;
}
