// The values whose trees the releases stored in test/fixtures/documents/records/. Each file there
// is named after the commit that wrote it, and holds the trees as typeson-registry's `builtin` JSON.
export class User {
  constructor(name) {
    this.name = name;
  }
}

export class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  toJSON() {
    return this.#cents;
  }
}

const failure = (fields) =>
  Object.defineProperty(Object.assign(new RangeError('m'), fields), 'stack', { value: 'stack' });

export const recordSamples = {
  'undefined and holes': () => ({ parent: undefined, list: [undefined, , 1] }),
  'a Date twice': (now = new Date(5)) => ({ created: now, updated: now }),
  'an instance twice': (user = new User('ann')) => ({ author: user, owner: user }),
  'a primitive payload twice': (fee = new Money(5)) => ({ fee, total: fee }),
  'a cycle through the root'() {
    const user = new User('ann');
    return Object.assign(user, { friends: new Set([user]), self: user });
  },
  'a Map of instances': () => new Map([[new User('key'), { at: new Date(5) }]]),
  'an array with a named key': () => ({ list: Object.assign([new User('ann')], { total: 1 }) }),
  'an error': () => ({ error: failure({ code: 1n, user: new User('ann') }) }),
  'a key $types': () => ({ $types: { a: 'User' }, a: undefined }),
  'a list in segments': () =>
    Array.from({ length: 510 }).reduce((next) => ({ next }), new User('z')),
};
