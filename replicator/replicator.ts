/* eslint-disable @typescript-eslint/no-explicit-any -- replicator's callbacks take and give `any` */
import { badOption, optionsAmong } from '../core/options.js';
import { toJsonText, type TextInput } from '../core/text-input.js';
import { TypesonError } from '../core/errors.js';
import { JSON_TYPES } from '../typeson/inspect.js';
import { Undefined } from '../platform/undefined-marker.js';
import type { ReviverObject, Spec } from '../core/spec.js';
import { toType, type Type } from '../core/type.js';
import { Typeson } from '../typeson/typeson.js';
import { hasOwn, isPlainObject } from '../platform/objects.js';
import { standard } from '../presets/standard.js';
import { refuseUnsupported } from '../types/refusals/refusals.js';
import type { Serializer } from '../types/shared/serializer.js';
import { wrapRoot } from '../core/write/wrap-root.js';
import { applyTransforms, NO_PAYLOAD } from './apply-transforms.js';
import { binaryTypes } from './binary-types.js';
import { isLegacyDocument, readLegacyDocument } from './legacy-reader.js';
import { legacyRevivers } from './legacy-types.js';
import { taggedSpec } from './tagged.js';
import {
  checkTransform,
  missingHook,
  type AnyTransform,
  type ReplicatorTransform,
} from './transform.js';

export type { ReplicatorTransform };

type Transforms = AnyTransform | readonly AnyTransform[];

/** Goes before a transform's name in a document, where the bare name means something else. */
const PREFIX = 'transform:';

const asUndefined: ReviverObject = { revive: () => new Undefined() };

function createTypeson(): Typeson {
  // replicator leaves functions and symbols to the serializer, so only host objects are refused.
  const { test } = refuseUnsupported.checkUnsupportedValue as Spec;
  return new Typeson({ onUnregistered: 'fields' })
    .register([standard, binaryTypes(), { [NO_PAYLOAD]: taggedSpec(NO_PAYLOAD, asUndefined) }])
    .register({ checkUnsupportedValue: { matches: ['object'], test } }, { fallback: true });
}

function reviverOf(transform: AnyTransform): ReviverObject {
  return {
    revive(payload) {
      if (!transform.fromSerializable) throw missingHook(transform, 'fromSerializable');
      const value: unknown = transform.fromSerializable(payload);
      return value === undefined ? new Undefined() : value;
    },
  };
}

function refuseOptions(value: unknown, extras: unknown[]): void {
  const advice = 'A Replicator takes no options or replacers. Pass them to stringify or parse.';
  if (optionsAmong(value, extras, advice)) throw badOption(advice);
}

/**
 * The interface of the `replicator` package. It writes `$types` documents, and reads those and
 * the documents of replicator 1.0.5.
 *
 * @example
 * const replicator = new Replicator();
 * replicator.decode(replicator.encode(new Set([1]))); // Set { 1 }
 */
export class Replicator<Output = string, Input = Output | TextInput> {
  readonly #serializer: Serializer<Output, Input> | undefined;
  /** By their names in a document, in the order of their adding. */
  readonly #transforms = new Map<string, AnyTransform>();
  readonly #typeson = createTypeson();
  /** By their names in replicator's own documents. */
  readonly #legacyTypes = new Map<string, Type>();

  /** @param serializer Takes the place of JSON. */
  constructor(serializer?: Serializer<Output, Input>) {
    this.#serializer = serializer;
    for (const [type, reviver] of Object.entries(legacyRevivers())) this.#addLegacy(type, reviver);
  }

  /**
   * Adds custom types. The first that was added is tried first. One that only reads needs only
   * `fromSerializable`, and one that only writes can do without it.
   *
   * @throws {TypesonError} `BAD_SPEC` for a malformed transform, or a type that was added before.
   */
  addTransforms(transforms: Transforms): this {
    for (const transform of [transforms].flat()) {
      checkTransform(transform);
      const { type } = transform;
      if (this.#legacyTypes.has(type)) {
        throw new TypesonError('BAD_SPEC', `Transform with type "${type}" was already added.`);
      }
      const isTaken =
        hasOwn(this.#typeson.types, type) ||
        JSON_TYPES.includes(type) ||
        type.startsWith('#') ||
        type.startsWith(PREFIX);
      const name = isTaken ? PREFIX + type : type;
      this.#transforms.set(name, transform);
      this.#typeson.register({ [name]: taggedSpec(name, reviverOf(transform)) });
      this.#addLegacy(type, reviverOf(transform));
    }
    return this;
  }

  /** Removes the custom types of these names. One that was never added is ignored. */
  removeTransforms(transforms: Transforms): this {
    const types = [transforms].flat().map(({ type }) => type);
    for (const [name, { type }] of this.#transforms) {
      if (!types.includes(type)) continue;
      this.#transforms.delete(name);
      this.#typeson.register({ [name]: null });
      this.#legacyTypes.delete(type);
    }
    return this;
  }

  /** Writes a value as JSON text, or with the serializer. */
  encode(value: unknown): Output;
  encode(value: unknown, ...extras: unknown[]): Output {
    refuseOptions(value, extras);
    const graph = applyTransforms(value, this.#transforms);
    // A bare list would be taken for a document of replicator's, so such a root is wrapped.
    if (this.#serializer) {
      const tree: unknown = this.#typeson.encapsulateSync(graph);
      const isClear = isPlainObject(tree) && !isLegacyDocument(tree);
      return this.#serializer.serialize(isClear ? tree : wrapRoot(tree));
    }
    const text = this.#typeson.stringifySync(graph) ?? 'null';
    const isClear = text.startsWith('{"0":')
      ? !isLegacyDocument(JSON.parse(text))
      : text[0] !== '[';
    return (isClear ? text : `{"$":${text},"$types":true}`) as Output;
  }

  /**
   * Reads what {@link encode} or replicator 1.0.5 wrote.
   *
   * @throws {SyntaxError} If the text is not JSON.
   * @throws {TypesonError} If the document is damaged, or names a type that was not added.
   */
  decode(input: Input): any;
  decode(input: Input, ...extras: unknown[]): any {
    refuseOptions(input, extras);
    if (this.#serializer) {
      const tree = this.#serializer.deserialize(input);
      return isLegacyDocument(tree) ? this.#decodeLegacy(tree) : this.#typeson.reviveSync(tree);
    }
    const text = toJsonText(input as TextInput);
    return /^\s*\[/.test(text)
      ? this.#decodeLegacy(JSON.parse(text))
      : this.#typeson.parseSync(text);
  }

  #addLegacy(type: string, reviver: ReviverObject): void {
    this.#legacyTypes.set(type, toType(type, reviver));
  }

  #decodeLegacy(document: object): unknown {
    return readLegacyDocument(document, [...this.#legacyTypes.values()]);
  }
}
