// One interface for a codec and a `Typeson`, and the test of whether their trees suit IndexedDB.
import { TypesonError } from '../core/errors.js';
import type { Fields } from '../platform/objects.js';

/** A codec or a `Typeson`. */
export type RecordCodec =
  | { serialize(value: unknown): unknown; deserialize(tree: unknown): unknown }
  | { encapsulateSync(value: unknown): unknown; reviveSync(tree: unknown): unknown };

export interface Trees {
  write(value: unknown): unknown;
  read(tree: unknown): unknown;
}

/** Throws unless each kind of key, `undefined` and a shared object stay as they are in a tree. */
function checkKeepsKeys({ write }: Trees): void {
  const shared = [''];
  const bytes = new Uint8Array(1);
  const keys: Fields = { date: new Date(0), bytes, buffer: bytes.buffer, end: Infinity };
  const tree = write({ ...keys, absent: undefined, twice: [shared, shared] }) as Fields;
  if (tree.$types || Object.keys(keys).some((name) => tree[name] !== keys[name])) throw tree;
}

export function treesOf(codec: RecordCodec): Trees {
  try {
    const trees: Trees =
      'reviveSync' in codec
        ? { write: (value) => codec.encapsulateSync(value), read: (tree) => codec.reviveSync(tree) }
        : { write: (value) => codec.serialize(value), read: (tree) => codec.deserialize(tree) };
    checkKeepsKeys(trees);
    return trees;
  } catch {
    throw new TypesonError(
      'BAD_OPTION',
      'This is no codec, or one that would break key paths. Use createCodec([postmessage, yourTypes]), with no other preset.',
    );
  }
}
