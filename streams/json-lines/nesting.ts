/** Follows JSON text piece by piece, to tell whether it stops between the members of a value. */
export class Nesting {
  #depth = 0;
  #isInString = false;
  #isEscaped = false;

  /** Whether an object or a list is open, and no string is. */
  get isOpen(): boolean {
    return this.#depth > 0 && !this.#isInString;
  }

  add(text: string): this {
    for (let index = 0; index < text.length; index++) {
      const character = text[index];
      if (this.#isEscaped) this.#isEscaped = false;
      else if (character === '"') this.#isInString = !this.#isInString;
      else if (this.#isInString) this.#isEscaped = character === '\\';
      else if (character === '{' || character === '[') this.#depth++;
      else if (character === '}' || character === ']') this.#depth--;
    }
    return this;
  }
}
