// Writes a rich value as JSON, reads it back, and shows both.
import { inspect } from 'node:util';
import { classType, standard, Typeson } from 'typekeep';

class Customer {
  constructor(name) {
    this.name = name;
    this.orders = new Set();
  }
}

class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  toJSON() {
    return this.#cents;
  }
  toString() {
    return `$${(this.#cents / 100).toFixed(2)}`;
  }
}

// A Customer is its fields. Money hides its state, so it goes through toJSON and its constructor.
const typeson = new Typeson().register([standard, { Customer, Money: classType(Money) }]);

const customer = new Customer('Example Ltd');
const order = {
  id: 9007199254740993n,
  placed: new Date('2026-03-01T09:30:00Z'),
  customer,
  total: new Money(1999),
  quantities: new Map([['tea', 2]]),
  signature: Uint8Array.of(202, 254, 186, 190),
  discount: undefined,
  lastFailure: Object.assign(new RangeError('Out of stock'), {
    code: 409,
    stack: 'RangeError: Out of stock',
  }),
};
customer.orders.add(order);

const text = typeson.stringify(order, null, 2);
const copy = typeson.parse(text);

console.log(`The document:\n${text}\n\nRead back:\n${inspect(copy, { depth: null })}\n`);
console.log('The cycle closes on the copy:', copy.customer.orders.has(copy));
console.log('The total has its private state:', copy.total.toString());
