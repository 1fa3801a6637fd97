import { runInThisContext as evaluate } from 'node:vm';
import test from 'ava';
import { clone } from '../../../clone/index.ts';

const indexed = (field, init, declaration = '') => `(class Indexed extends Map {
  ${declaration}
  constructor(entries = []) {
    super();
    ${init};
    for (const [key, value] of entries) this.set(key, value);
  }
  set(key, value) { ${field}.set(value, key); return super.set(key, value); }
  keyOf(value) { return ${field}.get(value); }
})`;

for (const [title, code] of Object.entries({
  'as written': indexed('this.#keys', 'this.#keys = new Map()', '#keys;'),
  'in a WeakMap': `{ const keys = new WeakMap(); ${indexed('keys.get(this)', 'keys.set(this, new Map())')} }`,
  'behind a minified helper': `{ const $ = new WeakMap(), a = (o, w, v) => w.set(o, v);
    ${indexed('$.get(this)', 'a(this,$,new Map)')} }`,
  'of a base class': `(class extends ${indexed('this.#keys', '', '#keys = new Map();')} {})`,
})) {
  test(`private fields ${title} are in step with the copied entries`, (t) => {
    const Indexed = evaluate(code);
    const source = Object.assign(new Indexed([['a', { n: 1 }]]), { note: [] });
    source.set('self', source);
    for (const copy of [clone(source), clone(source, {})]) {
      t.is(Object.getPrototypeOf(copy), Indexed.prototype);
      t.deepEqual([copy.keyOf(copy.get('a')), copy.keyOf(copy)], ['a', 'self']);
      t.is(copy.keyOf(source.get('a')), undefined);
      t.true(copy.get('a').n === 1 && copy.note !== source.note);
    }
    t.is(Object.getPrototypeOf(clone(source, { pojo: true })), Map.prototype);
  });
}

test('entries and public fields are exact, whatever the constructor and methods do', (t) => {
  class Bounded extends Map {
    #limit;
    writes = 0;
    extra = true;
    constructor(limit = 1) {
      super();
      this.#limit = limit;
      this.set('default', 0);
    }
    set(key, value) {
      this.writes++;
      if (this.size === this.#limit) this.delete([...this.keys()][0]);
      return super.set(key, value * 2);
    }
  }
  const source = new Bounded(5).set('a', 1).set('b', 2);
  source.delete('default');
  delete source.extra;
  const copy = clone(source);
  t.deepEqual([[...copy], { ...copy }], [[...source], { writes: 3 }]);
  t.is(copy.set('c', 1).get('c'), 2);
});

test('a read-only Set, and one that keeps its members in a private field', (t) => {
  class ReadOnly extends Set {
    #reason = 'sealed';
    constructor(members = []) {
      super();
      for (const member of members) super.add(member);
    }
    add() {
      throw new Error(this.#reason);
    }
  }
  class Listed extends Set {
    #members = [];
    add(member) {
      return (this.#members.push(member), this);
    }
    [Symbol.iterator]() {
      return this.#members.values();
    }
  }
  const member = { n: 1 };
  const [sealed, listed] = clone([new ReadOnly([member]), new Listed().add(member)]);
  t.deepEqual([...sealed, ...listed], [member, member]);
  t.true([...sealed][0] === [...listed][0] && !sealed.has(member));
  t.throws(() => sealed.add(1), { message: 'sealed' });
});

test('a Date is constructed from its time', (t) => {
  class Stamp extends Date {
    #text = this.toJSON();
    get text() {
      return this.#text;
    }
  }
  t.is(clone(new Stamp(5)).text, '1970-01-01T00:00:00.005Z');
  t.is(clone(new Stamp(NaN)).text, null);
});

test('where the constructor cannot serve, the contents are kept and private fields throw', (t) => {
  class Named extends Map {
    #name;
    constructor(name) {
      super();
      this.#name = name.trim();
    }
    get secret() {
      return this.#name;
    }
  }
  class Zoned extends Date {
    #zone;
    constructor(zone, time) {
      super(time);
      this.#zone = zone;
    }
    get secret() {
      return this.#zone;
    }
  }
  let only;
  class Single extends Set {
    #secret = 1;
    constructor() {
      super();
      return (only ??= this);
    }
    get secret() {
      return this.#secret;
    }
  }
  const copies = clone([new Named('n').set(1, 2), new Zoned('UTC', 5), new Single().add(3)]);
  t.deepEqual([copies[0].get(1), +copies[1], [...copies[2]], [...only]], [2, 5, [3], [3]]);
  for (const copy of copies) t.throws(() => copy.secret, { instanceOf: TypeError });
});

test('no constructor runs for a subclass without private fields', (t) => {
  let count = 0;
  class Counted extends Map {
    // Words such as Map#get and '#fff' are no private fields.
    constructor(fields) {
      super();
      Object.assign(this, fields);
      count++;
    }
  }
  const copy = clone(new Counted({ colour: '#fff' }).set(1, 2));
  t.deepEqual([count, copy.colour, copy.get(1)], [1, '#fff', 2]);
});

test('a long chain of such collections fits the stack', (t) => {
  class Link extends Map {
    #isLink = true;
    get next() {
      return this.#isLink && this.get(0);
    }
  }
  let link = 'end';
  for (let level = 0; level < 2e4; level++) link = new Link().set(0, link);
  link = clone(link);
  for (let level = 0; level < 2e4; level++) link = link.next;
  t.is(link, 'end');
});

test('a subclass of URL or URLSearchParams gets its private fields from its constructor', (t) => {
  for (const [base, text] of [
    ['URL', 'https://example.com/'],
    ['URLSearchParams', 'a=1'],
  ]) {
    const Counted = evaluate(
      `(class extends ${base} { #uses = 0; use() { return ++this.#uses; } })`,
    );
    const copy = clone(Object.assign(new Counted(text), { note: [] }));
    t.deepEqual([`${copy}`, copy.use(), copy.note], [text, 1, []]);
  }
});

test('a literal that imitates a Map or Set becomes the real one', (t) => {
  const imitate = (collection) => ({
    [Symbol.toStringTag]: collection.constructor.name,
    [Symbol.iterator]: () => collection[Symbol.iterator](),
    has: (key) => collection.has(key),
  });
  const item = { n: 1 };
  for (const options of [undefined, {}]) {
    const [map, set] = clone([imitate(new Map([['a', item]])), imitate(new Set([item]))], options);
    t.deepEqual([map, set], [new Map([['a', item]]), new Set([item])]);
    t.true(set.has(map.get('a')) && !set.has(item));
  }
});
