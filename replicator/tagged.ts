import type { ReviverObject, Spec } from '../core/spec.js';

/** A value whose type and payload are settled before the engine sees it. */
export class Tagged {
  /** @param type The name of the type in a document. */
  constructor(
    readonly type: string,
    public payload: unknown,
  ) {}
}

/** The spec that writes the {@link Tagged} values of a type, and reads them with `reviver`. */
export function taggedSpec(type: string, reviver: ReviverObject): Spec {
  return {
    test: (value) => value instanceof Tagged && value.type === type,
    replace: ({ payload }: Tagged) => payload,
    ...reviver,
  };
}
