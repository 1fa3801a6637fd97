/* eslint-disable @typescript-eslint/no-explicit-any -- a hook may declare the types that it likes */
import type { StateObject } from '../platform/interop.js';

export type { StateObject };

/** Tells whether a value is of the type. */
export type Tester = (value: any, stateObj: StateObject) => boolean;
/** Turns a value into its payload, which is encoded in turn. */
export type Replacer = (value: any, stateObj: StateObject) => any;
/** A {@link Replacer} that returns a promise. */
export type AsyncReplacer = (value: any, stateObj: StateObject) => any;
/** Turns a payload, whose contents are revived already, into a value. */
export type Reviver = (value: any, stateObj: StateObject) => any;
/** A {@link Reviver} that returns a promise. */
export type AsyncReviver = (value: any, stateObj: StateObject) => any;

/** The hooks that read a type. */
export type ReviverObject = {
  revive?: Reviver;
  reviveAsync?: AsyncReviver;
  /** Makes the empty value. In a cycle, the payload's fields on that cycle are still unset. */
  create?: Reviver;
  /** Puts the payload into the value that `create` made. */
  fill?: (value: any, payload: any, stateObj: StateObject) => void;
};

/** What the package's own specs tell the engine about themselves. No entry point exports it. */
export interface Hints {
  /**
   * How many levels of the payload each `replace` makes anew: 2 for a new list of new pairs. The
   * engine writes into those in place, and does not track their identity.
   */
  freshLevels?: number;
  /**
   * `create` and `fill` only store the values in a payload, and never look inside them. The engine
   * may then call those two in the place of `revive`, and `fill` last of all.
   */
  isShallow?: boolean;
  /** The payload lists the members of a collection, singly or in pairs, and is sound without any one. */
  collection?: 'members' | 'pairs';
  /** A payload may refer to an earlier value by its index, so values must keep the document's order. */
  isOrdered?: boolean;
  /** The key under which a payload holds its bytes as base64. */
  base64Field?: string;
  /** The payload is an error's `name`, `message` and so on, with the rest in `fields` and `hidden`. */
  hasErrorPayload?: boolean;
  /** The type is for a class of the platform. It takes subclasses too, and loses their class. */
  isPlatformClass?: boolean;
  /** `revive` checks its payload and runs none of the user's code, so it can be called as a test. */
  hasPureReviver?: boolean;
  /** Each is a `Layer` (see layer.ts) that an engine needs in order to have this type. */
  layers?: object[];
  /** The functions that these hints describe. A hint is ignored if its function has been replaced. */
  asDefined?: ReviverObject & Pick<Spec, 'test' | 'replace' | 'replaceAsync'>;
}

/** How one type is recognised, written and read. */
export type Spec = ReviverObject & {
  test?: Tester;
  replace?: Replacer;
  replaceAsync?: AsyncReplacer;
  /** Test plain objects and arrays, instead of all other values. */
  testPlainObjects?: boolean;
  /** The class tags (`'Date'`) and `typeof` kinds (`'bigint'`) that `test` can accept. */
  matches?: readonly string[];
  /** @internal */
  hints?: Hints;
};

/** Specs by type name. A class, a triple or an object adds a type; `null` removes it. */
export type TypeSpecSet = {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- any constructor
  [name: string]: Spec | Function | [Tester, Replacer, Reviver?] | null;
};

/** A list of spec sets and other presets. Later entries are tried first. */
export type Preset = (TypeSpecSet | Preset)[];

/**
 * What `createCodec` takes: a {@link TypeSpecSet} or a {@link Preset} without a class by itself.
 * A class has a `prototype` of its own type, which does not fit here. The `Function` in
 * `TypeSpecSet` has one of type `any`, which does, so whatever is declared as such a set compiles.
 */
export type CodecTypes =
  | {
      [name: string]:
        | (Spec & { prototype?: undefined })
        | { prototype: 'Wrap the class, as in { User: fieldsType(User) }.' }
        | [Tester, Replacer, Reviver?]
        | null;
    }
  | CodecTypes[];
