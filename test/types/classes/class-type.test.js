import test from 'ava';
import { classType, createCodec, fieldsType } from '../../../index.ts';
import { fails } from '../../support/failures.js';
import { eachTrip, waysWith } from '../../support/ways.js';

class Shape {
  constructor(size) {
    this.size = size;
  }
  toJSON() {
    return { kind: this.constructor.name, size: this.size };
  }
}

test('a subclass is refused while writing if its inherited fromJSON gives the base', async (t) => {
  class Base extends Shape {
    static fromJSON({ size }) {
      return new Base(size);
    }
  }
  class Heir extends Base {}
  for (const { write } of waysWith({ types: { Heir: classType(Heir) } })) {
    const expectation = {
      code: 'BAD_SPEC',
      message: /Heir inherits.*classType\(Heir, write, read/,
    };
    t.is((await t.throwsAsync(async () => write([new Heir(1)]), expectation)).path, '0');
  }
  const types = { Heir: classType(Heir, undefined, ({ size }) => new Heir(size)) };
  await eachTrip(new Heir(1), (copy, way) => t.deepEqual(copy, new Heir(1), way), { types });
});

test('an inherited fromJSON that gives the subclass is used, and tried only once', async (t) => {
  let reads = 0;
  class Generic extends Shape {
    static fromJSON({ size }) {
      reads++;
      return new this(size);
    }
  }
  class Choosing extends Shape {
    static fromJSON(payload) {
      const Class = { Circle, Square }[payload.kind];
      delete payload.kind;
      return new Class(payload.size);
    }
  }
  class Circle extends Generic {}
  class Square extends Choosing {}
  const types = { Circle: classType(Circle), Square: classType(Square) };
  const value = [new Circle(1), new Circle(2), new Square(3)];
  t.regex(createCodec(types).stringify(value), /"kind":"Square"/);
  t.is(reads, 1);
  await eachTrip(value, (copy, way) => t.deepEqual(copy, value, way), { types });
});

test('a read that does not take the payload is told how to mend it', (t) => {
  class Strict extends Shape {
    constructor(size) {
      super(size.toFixed());
    }
  }
  const { stringify, parse } = createCodec({ Strict: classType(Strict) });
  const text = stringify({ a: new Strict(1) });
  fails(t, () => parse(text), 'BAD_PAYLOAD', 'a', /classType\(Strict, write, read\) needs a read/);
});

test('an inherited fromJSON may need the payload as a document gives it back', (t) => {
  class Label {
    constructor(text) {
      this.text = text;
    }
    toJSON() {
      return { text: { toJSON: () => this.text } };
    }
    static fromJSON({ text }) {
      return new this(text.trim());
    }
  }
  class Title extends Label {}
  const codec = createCodec({ Title: classType(Title) });
  t.deepEqual(codec.parse(codec.stringify(new Title('a'))), new Title('a'));
});

test('fieldsType refuses an instance that holds another class in its constructor field', (t) => {
  const codec = createCodec({ Shape: fieldsType(Shape) });
  const shape = Object.assign(new Shape(1), { constructor: class Other {} });
  fails(t, () => codec.stringify({ shape }), 'UNSUPPORTED_VALUE', 'shape', /class in a field/);
});
