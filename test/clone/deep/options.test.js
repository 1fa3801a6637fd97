import test from 'ava';
import { clone } from '../../../clone/index.ts';

function described() {
  const open = { writable: true, enumerable: true, configurable: true };
  return Object.defineProperties(
    {
      plain: 1,
      get computed() {
        return this.plain + 1;
      },
    },
    {
      readonly: { ...open, value: [], writable: false },
      hidden: { ...open, value: [], enumerable: false },
      fixed: { ...open, value: [], configurable: false },
    },
  );
}

test('the filters choose properties by their attributes', (t) => {
  const keys = (options) => Reflect.ownKeys(clone(described(), options)).join();
  t.is(keys(), 'plain,computed,readonly,fixed');
  t.is(keys({ excludeReadonly: true }), 'plain,computed,fixed');
  t.is(keys({ includeNonConfigurable: false }), 'plain,computed,readonly');
  t.is(keys({ includeNonEnumerable: true }), 'plain,computed,readonly,hidden,fixed');
  t.false(Object.keys(clone(described(), { includeNonEnumerable: true })).includes('hidden'));
  t.deepEqual(
    clone(Object.freeze([1]), { excludeReadonly: true, includeNonConfigurable: false }),
    [1],
  );
});

test('includeAccessor keeps getters alive', (t) => {
  const copy = clone(described(), { includeAccessor: true });
  copy.plain = 5;
  t.is(copy.computed, 6);
  const error = new Error('m');
  t.is(clone(error, { includeAccessor: true }).stack, error.stack);
});

test('preserveDescriptors keeps every attribute, and frozen objects frozen', (t) => {
  for (const source of [
    described(),
    Object.freeze([1, {}]),
    Object.freeze(/a/),
    Object.seal(Object('ab')),
  ]) {
    const copy = clone(source, { preserveDescriptors: true });
    t.deepEqual(Object.getOwnPropertyDescriptors(copy), Object.getOwnPropertyDescriptors(source));
    t.is(Object.isExtensible(copy), Object.isExtensible(source));
  }
});

test('pojo drops classes but not the data of built-ins', (t) => {
  class Point {
    x = 1;
  }
  class Registry extends Map {}
  const source = [
    new Point(),
    Object.create(null),
    new Registry([[1, new Point()]]),
    new Date(0),
    new TypeError('m'),
  ];
  t.deepEqual(clone(source, { pojo: true }), [
    { x: 1 },
    {},
    new Map([[1, { x: 1 }]]),
    new Date(0),
    new TypeError('m'),
  ]);
});

test('removeEmptyFields drops empty fields, and no elements', (t) => {
  const empty = { a: null, b: undefined, c: '', d: [], e: new Set(), f: new Map() };
  const kept = {
    zero: 0,
    no: false,
    box: { length: 0 },
    list: [null, ''],
    map: new Map([[1, null]]),
  };
  t.deepEqual(clone({ ...empty, ...kept, nested: [empty] }, { removeEmptyFields: true }), {
    ...kept,
    nested: [{}],
  });
});

test('useToJSON takes the result of toJSON, and skipRootToJSON spares the root', (t) => {
  const source = { at: new Date(0), named: { toJSON: (key) => key }, gone: { toJSON: () => null } };
  t.deepEqual(clone(source, { useToJSON: true }), {
    at: '1970-01-01T00:00:00.000Z',
    named: 'named',
    gone: null,
  });
  class Model {
    constructor(child) {
      this.childModel = child;
    }
    toJSON() {
      return clone(this, {
        useToJSON: true,
        skipRootToJSON: true,
        pojo: true,
        convertNaming: true,
        targetNamingStyle: 'lower-hyphen',
      });
    }
  }
  t.is(JSON.stringify(new Model(new Model(1))), '{"child-model":{"child-model":1}}');
});

const rename = (value, sourceNamingStyle, targetNamingStyle) =>
  clone(value, { convertNaming: true, sourceNamingStyle, targetNamingStyle });

test('convertNaming goes from every style to every style', (t) => {
  const spellings = Object.entries({
    'lower-camel': 'firstLine2Été',
    UPPER_CAMEL: 'FirstLine2Été',
    Lower_Underscore: 'first_line2_été',
    'upper-underscore': 'FIRST_LINE2_ÉTÉ',
    lower_hyphen: 'first-line2-été',
  });
  for (const [source, from] of spellings) {
    for (const [name, to] of spellings) {
      t.deepEqual(rename([{ [from]: { [from]: 1 } }], source, { name }), [{ [to]: { [to]: 1 } }]);
    }
  }
});

test('convertNaming leaves alone what is no field name', (t) => {
  const source = {
    _id: 1,
    ['__proto__']: 2,
    0: 3,
    alreadyCamel: 4,
    [Symbol.for('a_b')]: 5,
    map: new Map([['a_b', 6]]),
  };
  t.deepEqual(rename(source, 'lower-underscore'), source);
  const error = rename(
    Object.assign(new Error('m'), { errorCode: 1 }),
    undefined,
    'upper-underscore',
  );
  t.like(error, { message: 'm', ERROR_CODE: 1 });
  t.deepEqual(clone({ aB: 1 }, { targetNamingStyle: 'lower-hyphen' }), { aB: 1 });
});

test('colliding keys and unknown styles are errors', (t) => {
  for (const source of [
    { aB: 1, a_b: 2 },
    { a_b: 1, aB: 2 },
  ]) {
    t.throws(() => rename(source, 'lower-camel', 'lower-underscore'), {
      instanceOf: TypeError,
      message: /convert to "a_b"/,
    });
  }
  t.throws(() => rename({}, 'upper-hyphen'), { instanceOf: TypeError, message: /"upper-hyphen"/ });
});

test('wrapFunctions forwards calls and copies fields', (t) => {
  function add(a, b) {
    return this.base + a + b;
  }
  add.meta = { owner: add };
  const copy = clone({ base: 1, add }, { wrapFunctions: true });
  t.not(copy.add, add);
  t.deepEqual([copy.add(2, 3), copy.add.name, copy.add.length], [6, 'add', 2]);
  t.is(copy.add.meta.owner, copy.add);

  class Point {
    static origin() {
      return new this();
    }
  }
  for (const preserveDescriptors of [false, true]) {
    const Wrapped = clone(Point, { wrapFunctions: true, preserveDescriptors });
    t.true(Wrapped.origin() instanceof Point && new Point() instanceof Wrapped);
  }
});

test("removeEmptyFields goes by an object's kind, not by the words in its tag", (t) => {
  class Settings {
    size = 0;
    get [Symbol.toStringTag]() {
      return 'Settings';
    }
  }
  class Bag extends Set {
    get [Symbol.toStringTag]() {
      return 'Bag';
    }
  }
  const source = { settings: new Settings(), bag: new Bag(), zero: 0, no: false };
  t.deepEqual(Object.keys(clone(source, { removeEmptyFields: true })), ['settings', 'zero', 'no']);
});

test("a misspelled option is refused with a suggestion, and a hook's own passes", (t) => {
  t.throws(() => clone({}, { removeEmptyField: true }), {
    code: 'BAD_OPTION',
    message: /Did you mean removeEmptyFields\?/,
  });
  t.deepEqual(clone({ a: 1 }, { redact: ['b'] }), { a: 1 });
  t.deepEqual([[1], [2]].map(clone), [[1], [2]]);
});
