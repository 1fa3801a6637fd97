/* eslint-disable @typescript-eslint/no-explicit-any -- typeson's methods take and give `any` */
import { isObject } from '../platform/objects.js';
import { badOption, checkSpelling } from '../core/options.js';
import type { Preset, TypeSpecSet } from '../core/spec.js';
import type { TextInput } from '../core/text-input.js';
import {
  checkRegisterOptions,
  encapsulateArguments,
  parseArguments,
  reviveArguments,
  type EncapsulateExtras,
  type ParseExtras,
  type ReviveExtras,
} from './arguments.js';
import { asAsync, asSync } from './delivery.js';
import type { JsonReplacer, JsonReviver, JsonSpace } from './json-arguments.js';
import { nameRoot, readText, readTree, writeText, writeTree } from './operations.js';
import { copyOf, type TypesonOptions } from './options.js';
import { SpecList } from './spec-list.js';

// Each method that reads has three signatures. core/codec.ts says why, at `Reader`.
type ParseParameters = [text: TextInput, reviver?: JsonReviver, options?: TypesonOptions];
type ReviveParameters = [document: any, options?: TypesonOptions];

const NO_OPTIONS: TypesonOptions = {};

/**
 * Turns values into JSON documents and back, keeping cycles and the types that are registered.
 *
 * @example
 * const typeson = new Typeson().register(builtin);
 * typeson.stringify({ at: new Date(5) }); // {"at":5,"$types":{"at":"date"}}
 */
export class Typeson {
  /** The options that were given to the constructor. */
  options: TypesonOptions | undefined;
  /** The registered specs by name. Register them on another instance to derive from this one. */
  readonly types: TypeSpecSet;
  readonly #specs = new SpecList();

  constructor(options?: TypesonOptions) {
    for (const [name, symbol] of Object.entries(options?.symbols ?? {})) {
      if (typeof symbol !== 'symbol') throw badOption(`Set symbols.${name} to a symbol.`);
    }
    if (isObject(options)) checkSpelling(options);
    this.options = options;
    this.types = this.#specs.specs;
  }

  /**
   * Adds, replaces or removes types. The last one registered is tried first.
   *
   * @throws {TypesonError} `BAD_SPEC` for a reserved name or a malformed spec.
   */
  register(typeSpecSets: TypeSpecSet | Preset, options?: TypesonOptions): this {
    checkRegisterOptions(options, this.options);
    const fallback = options?.fallback;
    this.#specs.add(
      typeSpecSets,
      typeof fallback === 'number' ? fallback : fallback ? 0 : Infinity,
    );
    return this;
  }

  /** Writes a value as text. Gives a promise if a replacer returns a `TypesonPromise`. */
  stringify(
    value: any,
    replacer?: JsonReplacer,
    space?: JsonSpace,
    options?: TypesonOptions,
  ): string | Promise<string> {
    return writeText(this.#specs.engine, this.#merge(options), value, replacer, space) as string;
  }

  /** As {@link stringify}, but throws `ASYNC_REQUIRED` rather than give a promise. */
  stringifySync(
    value: any,
    replacer?: JsonReplacer,
    space?: JsonSpace,
    options?: TypesonOptions,
  ): string {
    return this.stringify(value, replacer, space, asSync(options)) as string;
  }

  /** As {@link stringify}, with each type's `replaceAsync`. Always gives a promise. */
  stringifyAsync(
    value: any,
    replacer?: JsonReplacer,
    space?: JsonSpace,
    options?: TypesonOptions,
  ): Promise<string> {
    return this.stringify(value, replacer, space, asAsync(options)) as Promise<string>;
  }

  /**
   * Reads a document from text, or from its bytes in UTF-8 or UTF-16.
   *
   * @throws {SyntaxError} If the text is not JSON.
   * @throws {TypesonError} If the document is damaged, or names a type that is not registered.
   */
  parse(...parameters: ParseParameters): any;
  parse<Value>(...parameters: ParseParameters): Value;
  parse(...parameters: ParseParameters): any;
  parse(text: TextInput, ...extras: ParseExtras): any {
    const [reviver, options] = parseArguments(text, extras);
    return readText(this.#specs.engine, this.#merge(options), text, reviver);
  }

  /** As {@link parse}, but throws `ASYNC_REQUIRED` rather than give a promise. */
  parseSync(...parameters: ParseParameters): any;
  parseSync<Value>(...parameters: ParseParameters): Value;
  parseSync(...parameters: ParseParameters): any;
  parseSync(text: TextInput, ...extras: ParseExtras): any {
    const [reviver, options] = parseArguments(text, extras);
    return this.parse(text, reviver, asSync(options));
  }

  /** As {@link parse}, with each type's `reviveAsync`. Always gives a promise. */
  parseAsync(...parameters: ParseParameters): Promise<any>;
  parseAsync<Value>(...parameters: ParseParameters): Promise<Value>;
  parseAsync(...parameters: ParseParameters): Promise<any>;
  parseAsync(text: TextInput, ...extras: ParseExtras): Promise<any> {
    const [reviver, options] = parseArguments(text, extras);
    return this.parse(text, reviver, asAsync(options));
  }

  /** Writes a value as a tree, for a channel or store that serializes by itself. */
  encapsulate(value: any, ...extras: EncapsulateExtras): any {
    const [stateObj, options] = encapsulateArguments(value, extras);
    const merged = this.#merge(options);
    if (merged.iterateNone) return this.rootTypeName(value, stateObj, options);
    return writeTree(this.#specs.engine, merged, value, stateObj);
  }

  /** As {@link encapsulate}, but throws `ASYNC_REQUIRED` rather than give a promise. */
  encapsulateSync(value: any, ...extras: EncapsulateExtras): any {
    const [stateObj, options] = encapsulateArguments(value, extras);
    return this.encapsulate(value, stateObj, asSync(options));
  }

  /** As {@link encapsulate}, with each type's `replaceAsync`. Always gives a promise. */
  encapsulateAsync(value: any, ...extras: EncapsulateExtras): Promise<any> {
    const [stateObj, options] = encapsulateArguments(value, extras);
    return this.encapsulate(value, stateObj, asAsync(options));
  }

  /** Reads a document from a tree, which it leaves unchanged. Throws as {@link parse} does. */
  revive(...parameters: ReviveParameters): any;
  revive<Value>(...parameters: ReviveParameters): Value;
  revive(...parameters: ReviveParameters): any;
  revive(document: any, ...extras: ReviveExtras): any {
    const [options] = reviveArguments(document, extras);
    return readTree(this.#specs.engine, this.#merge(options), document);
  }

  /** As {@link revive}, but throws `ASYNC_REQUIRED` rather than give a promise. */
  reviveSync(...parameters: ReviveParameters): any;
  reviveSync<Value>(...parameters: ReviveParameters): Value;
  reviveSync(...parameters: ReviveParameters): any;
  reviveSync(document: any, ...extras: ReviveExtras): any {
    const [options] = reviveArguments(document, extras);
    return this.revive(document, asSync(options));
  }

  /** As {@link revive}, with each type's `reviveAsync`. Always gives a promise. */
  reviveAsync(...parameters: ReviveParameters): Promise<any>;
  reviveAsync<Value>(...parameters: ReviveParameters): Promise<Value>;
  reviveAsync(...parameters: ReviveParameters): Promise<any>;
  reviveAsync(document: any, ...extras: ReviveExtras): Promise<any> {
    const [options] = reviveArguments(document, extras);
    return this.revive(document, asAsync(options));
  }

  /** Lists the type names that a value's document would use, each once; `false` if none. */
  specialTypeNames(value: any, ...extras: EncapsulateExtras): string[] | false {
    const [stateObj, options] = encapsulateArguments(value, extras);
    return this.encapsulate(value, stateObj, { ...copyOf(options), returnTypeNames: true });
  }

  /** Gives the type name of a value, or else its JSON type, without looking inside it. */
  rootTypeName(value: any, ...extras: EncapsulateExtras): string | Promise<string> {
    const [stateObj, options] = encapsulateArguments(value, extras);
    return nameRoot(this.#specs.engine, this.#merge(options), value, stateObj) as string;
  }

  /**
   * Makes a plain `Typeson` with no types. With it, the streams derive from an instance without an
   * import of this class, which would put it into the bundles of those who use a codec.
   * @internal
   */
  createBlankTypeson(options: TypesonOptions): Typeson {
    return new Typeson(options);
  }

  /** The options of one call go over those of the instance. */
  #merge(options: TypesonOptions | undefined): TypesonOptions {
    if (!isObject(options)) return this.options ?? NO_OPTIONS;
    if (!this.options) return options;
    const given = Object.entries(copyOf(options)).filter(([, value]) => value !== undefined);
    return { ...copyOf(this.options), ...Object.fromEntries(given) };
  }
}
