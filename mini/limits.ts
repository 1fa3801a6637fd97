// Bounds on what is costly to write or read. They are blunt, where the full import measures.
// The writer applies them too, so it makes no document that the reader would refuse.

/** `JSON.stringify` overflows the stack at a few thousand levels, and paths grow with each. */
export const MAX_DEPTH = 1000;

/** For `deserialize`. The full import may nest 500 Maps, and each takes two levels of a tree. */
export const MAX_TREE_DEPTH = 2000;

/** Node cuts Buffers out of pools of this size and more, which also hold other code's data. */
export const SMALLEST_POOL = 8192;

/** Reading digits takes more than linear time. */
export const MAX_BIGINT_LENGTH = 100_000;

/** What a document's distinct patterns may cost to compile, in steps of about 10 ns. */
export const MAX_PATTERN_COST = 1e8;
/** The most that one character of a pattern costs with the flag `u` or `v`. */
export const UNICODE_COST = 1e4;
/** The same for `\p{RGI_Emoji}` and its like. */
export const EMOJI_COST = 3e5;

/**
 * A scheme, slashes, and a host longer than any real one. Converting that to and from Punycode
 * takes quadratic time. White space counts among the slashes, because a URL's parser skips tabs.
 */
export const LONG_HOST = /^(?!data:|mailto:)[^/?#]*[\s/]*[^/?#]{300}/;
