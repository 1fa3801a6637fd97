/** The test of a type that is only ever read, or whose name only a layer gives to a value. */
export const takesNothing = (() => false) as unknown as (value: unknown) => value is never;
