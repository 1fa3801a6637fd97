/** Makes an element. A string among the children becomes text, and never markup. */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export const byId = (id) => document.getElementById(id);

/** Cuts a text that would take the page too long to lay out. */
export const shortened = (text, length) =>
  text.length > length
    ? `${text.slice(0, length)}… (${text.length - length} more characters)`
    : text;
