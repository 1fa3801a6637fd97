interface Link<Item> {
  item: Item;
  next: Link<Item> | undefined;
}

/** First in, first out. An array's `shift` takes time in proportion to a long array. */
export class Queue<Item> {
  length = 0;
  #first: Link<Item> | undefined = undefined;
  #last: Link<Item> | undefined = undefined;

  push(item: Item): void {
    const link = { item, next: undefined };
    if (this.#last) this.#last.next = link;
    else this.#first = link;
    this.#last = link;
    this.length++;
  }

  shift(): Item | undefined {
    const link = this.#first;
    if (!link) return undefined;
    this.#first = link.next;
    if (--this.length === 0) this.#last = undefined;
    return link.item;
  }
}
