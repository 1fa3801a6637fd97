/* eslint-disable @typescript-eslint/no-explicit-any -- typeson's methods take and give `any` */
import { deliver } from '../core/asynchrony.js';
import { decodeText, decodeTree, type JsonReviver } from '../core/decode/decode.js';
import type { TextInput } from '../core/text-input.js';
import { namesAt, toParts, toTree, typedPlaces } from '../core/encode/document.js';
import { ObservedWalker } from '../core/encode/observed-walker.js';
import { toText, type JsonReplacer, type JsonSpace } from '../core/encode/text.js';
import { Walker } from '../core/encode/walker.js';
import { locate, TypesonError } from '../core/errors.js';
import { getJSONType } from './inspect.js';
import type { TypesonOptions } from '../core/options.js';
import { Registry } from '../core/registry.js';
import type { Preset, StateObject, TypeSpecSet } from '../core/spec.js';

type State = StateObject | null | undefined;

const NO_OPTIONS: TypesonOptions = {};

function namesFound(walker: Walker): string[] | false {
  const names = new Set(typedPlaces(walker.root).flatMap(namesAt));
  return names.size > 0 && [...names];
}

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
  readonly #registry = new Registry();

  constructor(options?: TypesonOptions) {
    for (const [name, symbol] of Object.entries(options?.symbols ?? {})) {
      if (typeof symbol !== 'symbol') {
        throw new TypesonError('BAD_OPTION', `Set symbols.${name} to a symbol.`);
      }
    }
    this.options = options;
    this.types = this.#registry.specs;
  }

  /**
   * Adds, replaces or removes types. The last one registered is tried first.
   *
   * @throws {TypesonError} `BAD_SPEC` for a reserved name or a malformed spec.
   */
  register(typeSpecSets: TypeSpecSet | Preset, options?: TypesonOptions): this {
    const fallback = options?.fallback;
    this.#registry.add(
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
    return this.#walk(value, null, this.#merge(options), true, (walker) =>
      toText(walker, replacer, space),
    );
  }

  /** As {@link stringify}, but throws `ASYNC_REQUIRED` rather than give a promise. */
  stringifySync(
    value: any,
    replacer?: JsonReplacer,
    space?: JsonSpace,
    options?: TypesonOptions,
  ): string {
    return this.stringify(value, replacer, space, this.#asSync(options)) as string;
  }

  /** As {@link stringify}, with each type's `replaceAsync`. Always gives a promise. */
  stringifyAsync(
    value: any,
    replacer?: JsonReplacer,
    space?: JsonSpace,
    options?: TypesonOptions,
  ): Promise<string> {
    return this.stringify(value, replacer, space, { ...options, sync: false }) as Promise<string>;
  }

  /**
   * Reads a document from text, or from its bytes in UTF-8 or UTF-16.
   *
   * @throws {SyntaxError} If the text is not JSON.
   * @throws {TypesonError} If the document is damaged, or names a type that is not registered.
   */
  parse(text: TextInput, reviver?: JsonReviver, options?: TypesonOptions): any {
    const merged = this.#merge(options);
    return deliver(merged, () => decodeText(text, reviver, this.#registry, merged));
  }

  /** As {@link parse}, but throws `ASYNC_REQUIRED` rather than give a promise. */
  parseSync(text: TextInput, reviver?: JsonReviver, options?: TypesonOptions): any {
    return this.parse(text, reviver, this.#asSync(options));
  }

  /** As {@link parse}, with each type's `reviveAsync`. Always gives a promise. */
  parseAsync(text: TextInput, reviver?: JsonReviver, options?: TypesonOptions): Promise<any> {
    return this.parse(text, reviver, { ...options, sync: false });
  }

  /** Writes a value as a tree, for a channel or store that serializes by itself. */
  encapsulate(value: any, stateObj?: State, options?: TypesonOptions): any {
    const merged = this.#merge(options);
    if (merged.iterateNone) return this.rootTypeName(value, stateObj, options);
    const finish = merged.returnTypeNames
      ? namesFound
      : (walker: Walker) => toTree(toParts(walker));
    return this.#walk(value, stateObj, merged, false, finish);
  }

  /** As {@link encapsulate}, but throws `ASYNC_REQUIRED` rather than give a promise. */
  encapsulateSync(value: any, stateObj?: State, options?: TypesonOptions): any {
    return this.encapsulate(value, stateObj, this.#asSync(options));
  }

  /** As {@link encapsulate}, with each type's `replaceAsync`. Always gives a promise. */
  encapsulateAsync(value: any, stateObj?: State, options?: TypesonOptions): Promise<any> {
    return this.encapsulate(value, stateObj, { ...options, sync: false });
  }

  /** Reads a document from a tree, which it leaves unchanged. Throws as {@link parse} does. */
  revive(document: any, options?: TypesonOptions): any {
    const merged = this.#merge(options);
    return deliver(merged, () => decodeTree(document, this.#registry, merged));
  }

  /** As {@link revive}, but throws `ASYNC_REQUIRED` rather than give a promise. */
  reviveSync(document: any, options?: TypesonOptions): any {
    return this.revive(document, this.#asSync(options));
  }

  /** As {@link revive}, with each type's `reviveAsync`. Always gives a promise. */
  reviveAsync(document: any, options?: TypesonOptions): Promise<any> {
    return this.revive(document, { ...options, sync: false });
  }

  /** Lists the type names that a value's document would use, each once; `false` if none. */
  specialTypeNames(value: any, stateObj?: State, options?: TypesonOptions): string[] | false {
    return this.encapsulate(value, stateObj, { ...options, returnTypeNames: true });
  }

  /** Gives the type name of a value, or else its JSON type, without looking inside it. */
  rootTypeName(value: any, stateObj?: State, options?: TypesonOptions): string | Promise<string> {
    const merged = this.#merge(options);
    const result = (): string => {
      try {
        const type = new Walker(value, stateObj, this.#registry.dispatch, merged, false).typeOf(
          value,
        );
        return type?.isRevivable ? type.name : getJSONType(value);
      } catch (error) {
        throw locate(error, () => '');
      }
    };
    return deliver(merged, () => ({ done: undefined, result })) as string;
  }

  #merge(options: TypesonOptions | undefined): TypesonOptions {
    if (!options || !this.options) return options ?? this.options ?? NO_OPTIONS;
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    return { ...this.options, ...Object.fromEntries(given) };
  }

  #asSync(options: TypesonOptions | undefined): TypesonOptions {
    return { ...options, sync: true, throwOnBadSyncType: options?.throwOnBadSyncType ?? true };
  }

  #walk(
    value: unknown,
    stateObj: State,
    options: TypesonOptions,
    isForText: boolean,
    finish: (walker: Walker) => unknown,
  ): any {
    return deliver(options, () => {
      const Kind =
        options.encapsulateObserver || options.encapsulateError ? ObservedWalker : Walker;
      const walker = new Kind(value, stateObj, this.#registry.dispatch, options, isForText);
      return { done: walker.start(), result: () => finish(walker) };
    });
  }
}
