import { isMap, isSet } from '../../platform/brands.js';
import { isObject, type Fields } from '../../platform/objects.js';
import { TypesonError } from '../../core/errors.js';
import type { Slot } from '../../core/read/slot.js';

export function unrepairable({ type, path }: Slot): TypesonError {
  const message = `A cycle through "${type!.name}" cannot be closed, since its reviver hides, drops or reads a part of it. Use fieldsType, or a spec with create and fill.`;
  return new TypesonError('CYCLE', message, { path });
}

/**
 * Closes cycles through types that have only `revive`. What such a value's contents get in its
 * place is a stand-in, which is looked for in their results and replaced. Any use of a stand-in
 * throws, so that one which is kept out of reach can never pass for data.
 */
export class Repair {
  readonly #slots = new Map<unknown, Slot>();
  readonly #holders = new Set<object>();
  readonly #searched = new Set<unknown>();

  standInFor(slot: Slot): object {
    const refuse = (): never => {
      throw unrepairable(slot);
    };
    const standIn = new Proxy({}, new Proxy({}, { get: () => refuse }));
    this.#slots.set(standIn, slot);
    return standIn;
  }

  isStandIn(value: unknown): boolean {
    return this.#slots.has(value);
  }

  /** Keeps the search out of an object that is looked after in another way. */
  skip(value: unknown): void {
    this.#searched.add(value);
  }

  /** Notes where a revived value holds stand-ins, and gives the slots that they stand for. */
  search(result: unknown): Set<Slot> {
    const found = new Set<Slot>();
    this.#searched.add(result);
    for (const stack = isObject(result) ? [result] : []; stack.length > 0;) {
      const holder = stack.pop()!;
      for (const child of contentsOf(holder)) {
        const slot = this.#slots.get(child);
        if (slot) {
          found.add(slot);
          this.#holders.add(holder);
        } else if (isObject(child) && !this.#searched.has(child)) {
          this.#searched.add(child);
          stack.push(child);
        }
      }
    }
    return found;
  }

  /** Replaces the stand-ins that were found, once all their values exist. */
  finish(): void {
    const real = (value: unknown): unknown => this.#slots.get(value)?.value ?? value;
    for (const holder of this.#holders) {
      for (const key of Reflect.ownKeys(holder)) {
        const slot = this.#slots.get(dataAt(holder, key));
        if (slot && !Reflect.defineProperty(holder, key, { value: slot.value })) {
          throw unrepairable(slot);
        }
      }
      // Keys cannot be swapped in place, and adding them all again keeps their order.
      if (isMap(holder)) {
        const entries = [...holder];
        holder.clear();
        for (const [key, value] of entries) holder.set(real(key), real(value));
      } else if (isSet(holder)) {
        const members = [...holder];
        holder.clear();
        for (const member of members) holder.add(real(member));
      }
    }
    this.#holders.clear();
  }
}

function dataAt(holder: object, key: PropertyKey): unknown {
  return (Object.getOwnPropertyDescriptor(holder, key) as Fields | undefined)?.value;
}

function contentsOf(holder: object): unknown[] {
  if (ArrayBuffer.isView(holder)) return [];
  const fields = Reflect.ownKeys(holder).map((key) => dataAt(holder, key));
  if (isMap(holder)) return [...fields, ...holder.keys(), ...holder.values()];
  return isSet(holder) ? [...fields, ...holder] : fields;
}
