// The one rule that recognises a web class which its maker wrote as an ordinary class, as DOM
// emulators and fetch packages do: it claims the name of an interface, and has a member of it.
// A name alone is not enough, since programs have their own File, Headers and Node.

import { getGlobal, hasOwn, toStringTag, type Fields } from './objects.js';

/** Names of web interfaces, each with a member that any implementation has on its prototype. */
export type Interfaces = Record<string, string>;

/**
 * The interfaces whose instances no copy of their fields can stand for. They are listed apart
 * because they are all that `clone` must know, which keeps it small.
 */
export const OPAQUE_INTERFACES: Interfaces = {
  Blob: 'slice',
  FormData: 'append',
  Headers: 'append',
  Node: 'cloneNode',
};

/** Gives the tag that a prototype itself sets. Its getter may work on instances only. */
function ownTagOf(link: object): string | undefined {
  try {
    if (hasOwn(link, Symbol.toStringTag)) return toStringTag(link);
  } catch {
    // Then the class makes no claim by its tag.
  }
}

/** Names the one of `interfaces` that a prototype claims, by its tag or as the global's. */
export function webClassOf(link: object, interfaces: Interfaces): string | undefined {
  // The member comes first, because Node loads its fetch classes when their globals are read.
  return Object.keys(interfaces).find(
    (name) =>
      interfaces[name] in link &&
      (ownTagOf(link) === name || getGlobal<Fields>(name)?.prototype === link),
  );
}
