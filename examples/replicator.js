// Reads a document of the replicator package, and writes it again as a `$types` document.
import { Replicator } from 'typekeep';

class Money {
  constructor(cents) {
    this.cents = cents;
  }
}

const replicator = new Replicator().addTransforms({
  type: 'Money',
  shouldTransform: (typeofValue, value) => value instanceof Money,
  toSerializable: (money) => money.cents,
  fromSerializable: (cents) => new Money(cents),
});

const stored = '[{"price":{"@t":"Money","data":250},"tags":{"@t":"[[Set]]","data":["tea"]}}]';
const value = replicator.decode(stored);
console.log(value);
console.log(replicator.encode(value));
