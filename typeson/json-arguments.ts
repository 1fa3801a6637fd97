/* eslint-disable @typescript-eslint/no-explicit-any -- as in the declarations of `JSON` */

/** The second argument of `JSON.stringify`. */
export type JsonReplacer =
  ((this: any, key: string, value: any) => any) | (string | number)[] | null | undefined;

/** The third argument of `JSON.stringify`. */
export type JsonSpace = number | string | null | undefined;

/** The second argument of `JSON.parse`. */
export type JsonReviver = ((this: any, key: string, value: any) => any) | null | undefined;
