/* eslint-disable @typescript-eslint/no-explicit-any -- as in `JSON.parse`, documents give `any` */
import { NEVER_WAITS, PREFERS_ASYNC } from './asynchrony.js';
import { createEngine } from './engine.js';
import { missingLayers, needsLayer, refuseLayerOptions } from './missing-layers.js';
import { checkChoices, type EngineOptions } from './options.js';
import { readDocumentText, readDocumentTree } from './read/read.js';
import type { Call, Form } from './layer.js';
import type { Preset, Spec, TypeSpecSet } from './spec.js';
import type { TextInput } from './text-input.js';
import { badSpec, isValidSpec, listSpecs, toType } from './type.js';
import { toTree } from './write/document.js';
import { toText } from './write/text.js';
import { Walk } from './write/walk.js';

/**
 * `parse(text)` gives `any`, and `parse<T>(text)` an unchecked `T`. The `any` overload stands twice:
 * a call uses the first overload that fits, and inference from the function's type uses the last.
 */
interface Reader<Input> {
  (document: Input): any;
  <Value>(document: Input): Value;
  (document: Input): any;
}

interface AsyncReader {
  (text: TextInput): Promise<any>;
  <Value>(text: TextInput): Promise<Value>;
  (text: TextInput): Promise<any>;
}

/** Writes and reads documents with a fixed set of types. Its functions need no `this`. */
export interface Codec<Options = EngineOptions> {
  /** Writes a value as JSON text. */
  stringify: (value: unknown) => string;
  /** As `stringify`, and waits for types such as Blob. */
  stringifyAsync: (value: unknown) => Promise<string>;
  /** Reads a document from text, or from its bytes. */
  parse: Reader<TextInput>;
  /** As `parse`, and waits for types such as CryptoKey. */
  parseAsync: AsyncReader;
  /** Writes a value as a tree, for something that turns it into JSON by itself. */
  serialize: (value: unknown) => any;
  /** Reads a document from a tree, which it leaves unchanged. */
  deserialize: Reader<unknown>;
  /** The specs by name. With `options`, they let you derive another codec. */
  readonly types: TypeSpecSet;
  readonly options: Options;
}

/** The document of `undefined` where no type takes it, for which JSON has no text. */
const UNDEFINED_DOCUMENT = '{"$types":{"$":{}}}';

function specsByName(types: TypeSpecSet | Preset): Map<string, Spec> {
  const specs = new Map<string, Spec>();
  for (const [name, spec] of listSpecs(types)) {
    // A later spec takes the name, and with it the higher priority.
    specs.delete(name);
    if (spec == null) continue;
    if (typeof spec === 'function' || Array.isArray(spec)) {
      throw needsLayer('BAD_SPEC', `Use classType or fieldsType for "${name}". A class or a list`);
    }
    if (!isValidSpec(spec)) throw badSpec(`"${name}" is no spec. See defineType.`);
    specs.set(name, spec);
  }
  return specs;
}

export function createCodec<Options extends EngineOptions>(
  types: TypeSpecSet | Preset,
  options = {} as Options,
): Codec<Options> {
  checkChoices(options);
  refuseLayerOptions(options);
  const specs = specsByName(types);
  const engine = createEngine(
    [...specs].map(([name, spec]) => toType(name, spec)),
    [missingLayers],
  );
  const syncCall: Call = { engine, options, asynchrony: NEVER_WAITS };
  const asyncCall: Call = { engine, options, asynchrony: PREFERS_ASYNC };

  function finish(walk: Walk): any {
    const document = walk.isText ? toText(walk) : toTree(walk);
    if (document !== undefined) return document;
    return walk.isText ? UNDEFINED_DOCUMENT : JSON.parse(UNDEFINED_DOCUMENT);
  }

  function write(value: unknown, form: Form): any {
    const walk = new Walk(syncCall, value, form);
    void walk.start();
    return finish(walk);
  }

  return {
    stringify: (value) => write(value, 'text'),
    serialize: (value) => write(value, 'tree'),
    async stringifyAsync(value) {
      const walk = new Walk(asyncCall, value, 'text');
      await walk.start();
      return finish(walk);
    },
    parse: (text: TextInput) => readDocumentText(syncCall, text).result() as any,
    deserialize: (tree: unknown) => readDocumentTree(syncCall, tree).result() as any,
    async parseAsync(text: TextInput) {
      const job = readDocumentText(asyncCall, text);
      await job.done;
      const value: any = job.result();
      // Returning such a value from an async function would call its `then`.
      if (typeof value?.then === 'function' && !(value instanceof Promise)) {
        throw needsLayer('UNSUPPORTED_VALUE', 'Waiting for a value that has a then method', '');
      }
      return value;
    },
    types: Object.fromEntries(specs),
    options,
  };
}
