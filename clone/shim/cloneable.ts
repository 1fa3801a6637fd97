// Host classes are looked up on `globalThis`, so that this compiles without the DOM library.
type Instance<Name> = Name extends keyof typeof globalThis
  ? (typeof globalThis)[Name] extends { prototype: infer Prototype }
    ? unknown extends Prototype
      ? never
      : Prototype
    : never
  : never;

/** Subclasses stand before their base: the first that fits is the type of the copy. */
type BuiltinNames = [
  'Date',
  'RegExp',
  'File',
  'Blob',
  'FileList',
  'DOMException',
  'CryptoKey',
  'ImageData',
  'ImageBitmap',
  'DOMMatrix',
  'DOMMatrixReadOnly',
  'DOMPoint',
  'DOMPointReadOnly',
  'DOMRect',
  'DOMRectReadOnly',
  'DOMQuad',
  'FileSystemFileHandle',
  'FileSystemDirectoryHandle',
  'AudioData',
  'VideoFrame',
  'EncodedAudioChunk',
  'EncodedVideoChunk',
  'RTCCertificate',
];

type TransferableName =
  | 'MessagePort'
  | 'ReadableStream'
  | 'WritableStream'
  | 'TransformStream'
  | 'OffscreenCanvas'
  | 'RTCDataChannel';

/** The built-in that `T` is or extends. Comparing keys as well keeps look-alikes out. */
type BuiltinOf<T, Names = BuiltinNames> = Names extends [infer Name, ...infer Rest]
  ? [T, keyof Instance<Name>] extends [Instance<Name>, keyof T]
    ? Instance<Name>
    : BuiltinOf<T, Rest>
  : never;

type Primitive = string | number | bigint | boolean | null | undefined | void;
// eslint-disable-next-line @typescript-eslint/no-wrapper-object-types -- the wrappers are meant
type Boxed = String | Number | Boolean | BigInt;
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- classes are meant too
type AnyFunction = Function;
type Bytes = ArrayBufferLike | ArrayBufferView;
type Builtin = Instance<BuiltinNames[number]>;
type Transferable = Instance<TransferableName>;

type Uncloneable =
  | symbol
  | AnyFunction
  | { readonly nodeType: number; cloneNode: AnyFunction }
  // A weak collection of any parameters. Map and Set fit too, but are looked for first.
  | { has: AnyFunction; delete: AnyFunction; readonly [Symbol.toStringTag]: string }
  | { readonly [Symbol.toStringTag]: 'WeakRef' | 'FinalizationRegistry' }
  | Promise<unknown>
  | IterableIterator<unknown>
  | { next: AnyFunction; [Symbol.asyncIterator]: AnyFunction }
  | Instance<
      'URL' | 'URLSearchParams' | 'Headers' | 'FormData' | 'AbortSignal' | 'Event' | 'Window'
    >;

/** Whether `T` is the type of an object literal, rather than a class or an interface. */
type IsLiteral<T> = T extends Record<string, unknown> ? true : false;

/** `{name, message}` fits `Error`, so a real one is told by its `stack`. */
type IsError<T> = [T, 'stack', IsLiteral<T>] extends [Error, keyof T, false] ? true : false;

/**
 * Whether a member was declared as a method, which lives on a prototype and is dropped, rather than
 * as a field that holds a function. Only a method compares its parameters both ways, so a function
 * without parameters cannot be told apart, and passes.
 */
type IsMethod<Member> = [Member] extends [(...args: infer Parameters) => unknown]
  ? ((...args: Parameters & { narrowed: true }) => never) extends Member
    ? true
    : ((...args: never) => never) extends Member
      ? true
      : false
  : false;

/**
 * `T` with `never` wherever it holds something that `structuredClone` refuses: a function, symbol,
 * promise, DOM node or weak collection, at any depth. The methods of a class are allowed, since
 * they are dropped rather than refused.
 *
 * @example
 * declare function send<T>(message: T & Cloneable<T>): void;
 * send({ at: new Date() });
 * send({ deep: [{ callback() {} }] }); // compile error
 */
export type Cloneable<T> = unknown extends T
  ? T
  : T extends Primitive
    ? T
    : T extends ReadonlyMap<infer Key, infer Value>
      ? ReadonlyMap<Cloneable<Key>, Cloneable<Value>>
      : T extends ReadonlySet<infer Value>
        ? ReadonlySet<Cloneable<Value>>
        : T extends readonly unknown[]
          ? CloneableArray<T>
          : T extends Uncloneable
            ? never
            : T extends Bytes | Builtin | Transferable | Boxed
              ? T
              : { [Key in keyof T]: CloneableMember<T, Key> };

type CloneableMember<T, Key extends keyof T> = Key extends symbol
  ? T[Key]
  : [IsLiteral<T>, IsMethod<T[Key]>] extends [false, true]
    ? T[Key]
    : Cloneable<T[Key]>;

// Array syntax is expanded lazily and a mapped array is not, which matters to recursive types.
type CloneableArray<T extends readonly unknown[]> =
  IsTuple<T> extends true
    ? { [Index in keyof T]: Cloneable<T[Index]> }
    : readonly Cloneable<T[number]>[];

type IsTuple<T extends readonly unknown[]> = '0' extends keyof T
  ? true
  : T extends readonly [] | readonly [...unknown[], unknown]
    ? true
    : false;

/**
 * The type of what `structuredClone` makes of a `T`: no methods, symbol keys or `readonly`, and a
 * subclass of a built-in becomes the built-in. Tuples, branded primitives, unions, optional keys
 * and the parameters of Map and Set are kept.
 */
export type Cloned<T> = unknown extends T
  ? T
  : T extends Primitive
    ? T
    : T extends ReadonlyMap<infer Key, infer Value>
      ? Map<Cloned<Key>, Cloned<Value>>
      : T extends ReadonlySet<infer Value>
        ? Set<Cloned<Value>>
        : T extends readonly unknown[]
          ? ClonedArray<T>
          : T extends Uncloneable
            ? never
            : T extends Bytes | Transferable | Boxed
              ? ClonedBytes<T>
              : T extends Builtin
                ? [BuiltinOf<T>] extends [never]
                  ? ClonedObject<T>
                  : BuiltinOf<T>
                : ClonedObject<T>;

/** A Node `Buffer` comes back as a plain Uint8Array, as from `filter`. */
type ClonedBytes<T> = T extends Uint8Array & { readUInt8: AnyFunction }
  ? ReturnType<Uint8Array['filter']>
  : T;

type ClonedArray<T extends readonly unknown[]> =
  IsTuple<T> extends true
    ? { -readonly [Index in keyof T]: Cloned<T[Index]> }
    : Cloned<T[number]>[];

type ClonedObject<T> =
  IsError<T> extends true
    ? Error
    : [keyof T] extends [never]
      ? T
      : { -readonly [Key in keyof T as DataKey<Key, T[Key]>]: Cloned<T[Key]> };

type DataKey<Key, Member> = Key extends symbol
  ? never
  : 0 extends 1 & Member
    ? Key
    : [NonNullable<Member>] extends [never]
      ? Key
      : [NonNullable<Member>] extends [AnyFunction]
        ? never
        : Key;

/**
 * Anything that `structuredClone` can copy. TypeScript does not let an interface or a class fit an
 * index signature, so check those with {@link Cloneable}.
 */
export type StructuredCloneable =
  | Primitive
  | Boxed
  | Bytes
  | Builtin
  | Error
  | ReadonlyMap<StructuredCloneable, StructuredCloneable>
  | ReadonlySet<StructuredCloneable>
  | readonly StructuredCloneable[]
  | { readonly [key: string]: StructuredCloneable };
