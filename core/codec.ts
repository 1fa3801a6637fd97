/* eslint-disable @typescript-eslint/no-explicit-any -- as in `JSON.parse`, documents give `any` */
import type { Fields } from '../platform/objects.js';
import { NEVER_WAITS, PREFERS_ASYNC } from './asynchrony.js';
import { createEngine } from './engine.js';
import { missingLayers, needsLayer, refuseLayerOptions } from './missing-layers.js';
import {
  checkChoices,
  checkSpelling,
  optionsAmong,
  optionsIn,
  treeOptionsAmong,
  type EngineOptions,
} from './options.js';
import { readDocumentText, readDocumentTree } from './read/read.js';
import type { Call } from './layer.js';
import type { Preset, Spec, TypeSpecSet } from './spec.js';
import type { TextInput } from './text-input.js';
import { badSpec, isValidSpec, listSpecs, RIGHT_LIST, toType, type Type } from './type.js';
import { toTree } from './write/document.js';
import { withCycleCheck } from './write/read-back.js';
import { toText } from './write/text.js';
import { Walk } from './write/walk.js';

/**
 * `parse(text)` gives `any`, and `parse<T>(text)` an unchecked `T`. The `any` overload stands twice:
 * a call uses the first overload that fits, and inference from the function's type uses the last.
 */
interface Reader<Options> {
  (tree: unknown, options?: Options): any;
  <Value>(tree: unknown, options?: Options): Value;
  (tree: unknown): any;
}

/** As in `JSON.parse`, a reviver sees the document before any type does. */
type JsonReviver = ((this: any, key: string, value: any) => any) | null | undefined;

interface TextReader<Options> {
  (text: TextInput, options?: Options): any;
  <Value>(text: TextInput, options?: Options): Value;
  (text: TextInput, reviver: JsonReviver, options?: Options): any;
  (text: TextInput): any;
}

interface AsyncReader<Options> {
  (text: TextInput, options?: Options): Promise<any>;
  <Value>(text: TextInput, options?: Options): Promise<Value>;
  (text: TextInput, reviver: JsonReviver, options?: Options): Promise<any>;
  (text: TextInput): Promise<any>;
}

/** The last overload is the one by which `values.map(codec.serialize)` compiles. */
interface TreeWriter<Options> {
  (value: unknown, options?: Options): any;
  (value: unknown): any;
}

interface Writer<Result, Options> {
  (value: unknown, options?: Options): Result;
  (
    value: unknown,
    replacer: null | undefined,
    space?: string | number | null,
    options?: Options,
  ): Result;
  /** As a callback, which ignores the index or key that comes next. */
  (value: unknown): Result;
}

/**
 * Writes and reads documents with a fixed set of types. Its functions need no `this`, and each takes
 * options for one call.
 */
export interface Codec<Options = EngineOptions> {
  /** Writes a value as JSON text. */
  stringify: Writer<string, Options>;
  /** As `stringify`, and waits for types such as Blob. */
  stringifyAsync: Writer<Promise<string>, Options>;
  /** Reads a document from text, or from its bytes. */
  parse: TextReader<Options>;
  /** As `parse`, and waits for types such as CryptoKey. */
  parseAsync: AsyncReader<Options>;
  /** Writes a value as a tree, for something that turns it into JSON by itself. */
  serialize: TreeWriter<Options>;
  /** Reads a document from a tree, which it leaves unchanged. */
  deserialize: Reader<Options>;
  /** The specs by name. With `options`, they let you derive another codec. */
  readonly types: TypeSpecSet;
  readonly options: Options;
}

/** The document of `undefined` where no type takes it, for which JSON has no text. */
const UNDEFINED_DOCUMENT = '{"$types":{"$":{}}}';

export function specsByName(types: TypeSpecSet | Preset): Map<string, Spec> {
  const specs = new Map<string, Spec>();
  for (const [name, spec] of listSpecs(types)) {
    // A later spec takes the name, and with it the higher priority.
    specs.delete(name);
    if (spec == null) continue;
    if (typeof spec === 'function' || Array.isArray(spec)) {
      throw badSpec(`A class or a list as "${name}" needs Typeson, not a codec. ${RIGHT_LIST}`);
    }
    if (!isValidSpec(spec)) throw badSpec(`"${name}" is no spec. ${RIGHT_LIST}`);
    specs.set(name, spec);
  }
  return specs;
}

export function typesOf(specs: Map<string, Spec>): Type[] {
  return [...specs].map(([name, spec]) => toType(name, spec));
}

/** In `createCodec(everyday, { User: fieldsType(User) })`, the spec would pass for an option. */
function refuseMisplacedTypes(options: object): void {
  const isSpec = (option?: Spec): unknown => option?.test && option.revive;
  if (Array.isArray(options) || Object.values(options).some(isSpec)) {
    throw badSpec(`The second argument is for options. ${RIGHT_LIST}`);
  }
}

function checkOptions(options: EngineOptions): void {
  checkSpelling(options);
  checkChoices(options);
  refuseLayerOptions(options);
}

/** A call with options of its own, which go over those of the codec. */
function withOptions(call: Call, options: Fields | undefined): Call {
  if (!options) return call;
  // An `Async` function already does what `sync: false` asks for.
  if (call.asynchrony === PREFERS_ASYNC) delete options.sync;
  checkOptions(options);
  return { ...call, options: { ...optionsIn(call.options), ...options } };
}

function textWalk(call: Call, value: unknown, extras: unknown[]): Walk {
  const options = optionsAmong(value, extras, 'A replacer needs Typeson, not a codec.');
  return new Walk(withOptions(call, options), value, 'text');
}

export function createCodec<Options extends EngineOptions>(
  types: TypeSpecSet | Preset,
  options = {} as Options,
): Codec<Options> {
  refuseMisplacedTypes(options);
  checkOptions(options);
  const specs = specsByName(types);
  const registered = typesOf(specs);
  const engine = createEngine(registered, [missingLayers]);
  const textOf = withCycleCheck(registered, toText);
  const treeOf = withCycleCheck(registered, toTree);
  const syncCall: Call = { engine, options, asynchrony: NEVER_WAITS };
  const asyncCall: Call = { engine, options, asynchrony: PREFERS_ASYNC };

  // `extras` are the arguments of `JSON.stringify` or `JSON.parse`, or options, or both.
  return {
    stringify(value: unknown, ...extras: unknown[]) {
      const walk = textWalk(syncCall, value, extras);
      void walk.start();
      return textOf(walk, extras[1]) ?? UNDEFINED_DOCUMENT;
    },
    async stringifyAsync(value: unknown, ...extras: unknown[]) {
      const walk = textWalk(asyncCall, value, extras);
      await walk.start();
      return textOf(walk, extras[1]) ?? UNDEFINED_DOCUMENT;
    },
    serialize(value: unknown, ...extras: unknown[]): any {
      const walk = new Walk(withOptions(syncCall, treeOptionsAmong(value, extras)), value, 'tree');
      void walk.start();
      const tree = treeOf(walk);
      return tree === undefined ? JSON.parse(UNDEFINED_DOCUMENT) : tree;
    },
    parse: (text: TextInput, ...extras: unknown[]): any =>
      readDocumentText(withOptions(syncCall, optionsAmong(text, extras)), text, extras[0]).result(),
    async parseAsync(text: TextInput, ...extras: unknown[]) {
      const job = readDocumentText(
        withOptions(asyncCall, optionsAmong(text, extras)),
        text,
        extras[0],
      );
      await job.done;
      const value: any = job.result();
      // Returning such a value from an async function would call its `then`.
      if (typeof value?.then === 'function' && !(value instanceof Promise)) {
        throw needsLayer('UNSUPPORTED_VALUE', 'Waiting for a value that has a then method', '');
      }
      return value;
    },
    deserialize: (tree: unknown, ...extras: unknown[]): any =>
      readDocumentTree(withOptions(syncCall, treeOptionsAmong(tree, extras)), tree).result(),
    types: Object.fromEntries(specs),
    options,
  };
}
