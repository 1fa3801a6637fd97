/* eslint-disable @typescript-eslint/no-explicit-any -- typeson's methods take and give `any` */
import { locate, TypesonError } from '../core/errors.js';
import { checkChoices } from '../core/options.js';
import { readDocumentText, readDocumentTree } from '../core/read/read.js';
import type { Call, Walk } from '../core/layer.js';
import type { Preset, StateObject, TypeSpecSet } from '../core/spec.js';
import { toJsonText, type TextInput } from '../core/text-input.js';
import { isRevivable } from '../core/type.js';
import { entryOf, toTree } from '../core/write/document.js';
import { namedPlaces } from '../core/write/layout.js';
import { toText } from '../core/write/text.js';
import { isJsonPrimitive } from '../platform/objects.js';
import { asynchronyOf, deliver } from './delivery.js';
import { getJSONType } from './inspect.js';
import type { JsonReplacer, JsonReviver, JsonSpace } from './json-arguments.js';
import type { TypesonOptions } from './options.js';
import { SpecList } from './spec-list.js';
import { createTypesonWalk, type Request } from './write/layers.js';
import { visitRootOnly } from './write/root-only.js';

type State = StateObject | null | undefined;

// Each method that reads has three signatures. core/codec.ts says why, at `Reader`.
type ParseParameters = [text: TextInput, reviver?: JsonReviver, options?: TypesonOptions];
type ReviveParameters = [document: any, options?: TypesonOptions];

const NO_OPTIONS: TypesonOptions = {};

function namesFound({ root }: Walk): string[] | false {
  const names = new Set(namedPlaces(root, () => true).flatMap(entryOf));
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
  readonly #specs = new SpecList();

  constructor(options?: TypesonOptions) {
    for (const [name, symbol] of Object.entries(options?.symbols ?? {})) {
      if (typeof symbol !== 'symbol') {
        throw new TypesonError('BAD_OPTION', `Set symbols.${name} to a symbol.`);
      }
    }
    this.options = options;
    this.types = this.#specs.specs;
  }

  /**
   * Adds, replaces or removes types. The last one registered is tried first.
   *
   * @throws {TypesonError} `BAD_SPEC` for a reserved name or a malformed spec.
   */
  register(typeSpecSets: TypeSpecSet | Preset, options?: TypesonOptions): this {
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
    return this.#write(value, this.#merge(options), { form: 'text', replacer }, (walk) =>
      toText(walk, space ?? undefined),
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
  parse(...parameters: ParseParameters): any;
  parse<Value>(...parameters: ParseParameters): Value;
  parse(...parameters: ParseParameters): any;
  parse(text: TextInput, reviver?: JsonReviver, options?: TypesonOptions): any {
    const merged = this.#merge(options);
    return deliver(merged, () =>
      // A reviver may return objects that the caller still uses, so its result is copied as a tree.
      reviver
        ? readDocumentTree(this.#call(merged), JSON.parse(toJsonText(text), reviver))
        : readDocumentText(this.#call(merged), text),
    );
  }

  /** As {@link parse}, but throws `ASYNC_REQUIRED` rather than give a promise. */
  parseSync(...parameters: ParseParameters): any;
  parseSync<Value>(...parameters: ParseParameters): Value;
  parseSync(...parameters: ParseParameters): any;
  parseSync(text: TextInput, reviver?: JsonReviver, options?: TypesonOptions): any {
    return this.parse(text, reviver, this.#asSync(options));
  }

  /** As {@link parse}, with each type's `reviveAsync`. Always gives a promise. */
  parseAsync(...parameters: ParseParameters): Promise<any>;
  parseAsync<Value>(...parameters: ParseParameters): Promise<Value>;
  parseAsync(...parameters: ParseParameters): Promise<any>;
  parseAsync(text: TextInput, reviver?: JsonReviver, options?: TypesonOptions): Promise<any> {
    return this.parse(text, reviver, { ...options, sync: false });
  }

  /** Writes a value as a tree, for a channel or store that serializes by itself. */
  encapsulate(value: any, stateObj?: State, options?: TypesonOptions): any {
    const merged = this.#merge(options);
    if (merged.iterateNone) return this.rootTypeName(value, stateObj, options);
    const finish = merged.returnTypeNames ? namesFound : toTree;
    return this.#write(value, merged, { form: 'tree', stateObj }, finish);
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
  revive(...parameters: ReviveParameters): any;
  revive<Value>(...parameters: ReviveParameters): Value;
  revive(...parameters: ReviveParameters): any;
  revive(document: any, options?: TypesonOptions): any {
    const merged = this.#merge(options);
    return deliver(merged, () => readDocumentTree(this.#call(merged), document));
  }

  /** As {@link revive}, but throws `ASYNC_REQUIRED` rather than give a promise. */
  reviveSync(...parameters: ReviveParameters): any;
  reviveSync<Value>(...parameters: ReviveParameters): Value;
  reviveSync(...parameters: ReviveParameters): any;
  reviveSync(document: any, options?: TypesonOptions): any {
    return this.revive(document, this.#asSync(options));
  }

  /** As {@link revive}, with each type's `reviveAsync`. Always gives a promise. */
  reviveAsync(...parameters: ReviveParameters): Promise<any>;
  reviveAsync<Value>(...parameters: ReviveParameters): Promise<Value>;
  reviveAsync(...parameters: ReviveParameters): Promise<any>;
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
      const newWalk = (): Walk =>
        createTypesonWalk(this.#call(merged), value, { form: 'tree', stateObj });
      try {
        const walk = newWalk();
        const type = isJsonPrimitive(value) ? undefined : walk.steps.typeOf(walk, value);
        if (merged.encapsulateObserver) visitRootOnly(newWalk());
        return type && isRevivable(type) ? type.name : getJSONType(value);
      } catch (error) {
        throw locate(error, () => '');
      }
    };
    return deliver(merged, () => ({ result })) as string;
  }

  #merge(options: TypesonOptions | undefined): TypesonOptions {
    if (!options || !this.options) return options ?? this.options ?? NO_OPTIONS;
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    return { ...this.options, ...Object.fromEntries(given) };
  }

  #asSync(options: TypesonOptions | undefined): TypesonOptions {
    return { ...options, sync: true, throwOnBadSyncType: options?.throwOnBadSyncType ?? true };
  }

  #call(options: TypesonOptions): Call {
    checkChoices(options);
    return { engine: this.#specs.engine, options, asynchrony: asynchronyOf(options) };
  }

  #write(
    value: unknown,
    options: TypesonOptions,
    request: Request,
    finish: (walk: Walk) => unknown,
  ): any {
    return deliver(options, () => {
      const walk = createTypesonWalk(this.#call(options), value, request);
      return { done: walk.start(), result: () => finish(walk) };
    });
  }
}
