const PADDING = ' '.repeat(512);

/** Lengthens a document's text with blanks, since `parse` reads only a long one the quick way. */
export const padded = (text) => text.replace(/^(\{"\$":)?/, (start) => start + PADDING);
