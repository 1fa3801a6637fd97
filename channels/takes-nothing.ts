/** The test of a type whose name only a layer gives to a value. */
export const takesNothing = (() => false) as unknown as (value: unknown) => value is never;
