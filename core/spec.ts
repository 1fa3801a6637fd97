/* eslint-disable @typescript-eslint/no-explicit-any -- typeson's callbacks take and give `any` */

/** A whole number. */
export type Integer = number;

/** Passed to every test, replacer and reviver of one call. Specs may add fields of their own. */
export type StateObject = {
  /** The name of the type that matched. */
  type?: string | undefined;
  /** Whether the value at hand came from a replacer. */
  replaced?: boolean | undefined;
  /** Set it to copy inherited keys too, into an object or an array. */
  iterateIn?: 'object' | 'array' | undefined;
  /** Set it to have each hole of an array tested, as `undefined`. */
  iterateUnsetNumeric?: boolean | undefined;
  /** Set it to keep the symbol keys of the value at hand. */
  iterateSymbols?: boolean | undefined;
  /** Set it to add `length` to the object that is written. */
  addLength?: boolean | undefined;
  /** `false` for a hole or an inherited key; absent at the root. */
  ownKeys?: boolean | undefined;
};

/** Tells whether a value is of the type. */
export type Tester = (value: any, stateObj: StateObject) => boolean;
/** Turns a value into its payload, which is encoded in turn. */
export type Replacer = (value: any, stateObj: StateObject) => any;
/** A {@link Replacer} that returns a `Promise` or a `TypesonPromise`. */
export type AsyncReplacer = (value: any, stateObj: StateObject) => any;
/** Turns a payload, whose contents are revived already, into a value. */
export type Reviver = (value: any, stateObj: StateObject) => any;
/** A {@link Reviver} that returns a `Promise` or a `TypesonPromise`. */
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

/**
 * What a channel that clones by itself, such as `postMessage`, needs of a tree.
 * @internal
 */
export interface Channel {
  /** Tells whether an instance of no registered type goes into the tree untouched. */
  carries(value: object): boolean;
  /** Runs the replacer of any type, and gives what is written in the place of its payload. */
  screen(
    value: unknown,
    replace: Replacer,
    state: StateObject,
    typeOf: (value: unknown) => Spec | undefined,
  ): unknown;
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
  /**
   * How many levels of the payload are made anew by each `replace`. The engine writes into
   * those in place, and does not track their identity.
   * @internal
   */
  freshLevels?: number;
  /**
   * The field of a fresh payload that holds base64, which needs no escaping. The reviver must
   * refuse any other text there.
   * @internal
   */
  base64Field?: string;
  /**
   * Whether `create` and `fill` only store the values in a payload, and never look inside them.
   * The engine may then call those two in the place of `revive`, and `fill` last of all.
   * @internal
   */
  isShallow?: boolean;
  /**
   * The hooks as they were defined. What is claimed of revivers holds only for these.
   * @internal
   */
  definedHooks?: ReviverObject;
  /** @internal */
  channel?: Channel;
  /**
   * Whether this is the package's own type for a class of the platform.
   * @internal
   */
  isBuiltin?: boolean;
};

/** Specs by type name. A class, a triple or an object adds a type; `null` removes it. */
export type TypeSpecSet = {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- any constructor
  [name: string]: Spec | Function | [Tester, Replacer, Reviver?] | null;
};

/** A list of spec sets and other presets. Later entries are tried first. */
export type Preset = (TypeSpecSet | Preset)[];

/** The hooks that write a type, with its name. */
export type ReplacerObject = {
  type: string;
  test: Tester;
  replace?: Replacer;
  replaceAsync?: AsyncReplacer;
};

/** A key path and the name of the type that stands there. */
export type PlainObjectType = { keypath: string; type: string };
