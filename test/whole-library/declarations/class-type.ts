import {
  classType,
  createCodec,
  everyday,
  Typeson,
  type Preset,
  type TypeSpecSet,
} from '../../../index.js';
import { holds, type Same } from '../../clone/declarations/expect.js';

declare class Money {
  constructor(cents: number);
  cents: number;
  toJSON(): number;
}
declare class Id {
  private constructor();
  static fromJSON(text: string): Id;
  toJSON(): string;
}
declare class Point {
  constructor(x: number, y: number);
  x: number;
  y: number;
}
declare class Lopsided {
  constructor(cents: number);
  toJSON(): string;
}

createCodec([everyday, { Money: classType(Money), Id: classType(Id) }]);
new Typeson().register({ Money: classType(Money) });

classType(Money, (money) => money.cents);
classType(Lopsided, undefined, (text) => new Lopsided(text.length));
classType(
  Point,
  (point) => {
    holds<Same<typeof point, Point>>();
    return { x: point.x, at: new Date() };
  },
  (payload) => {
    holds<Same<typeof payload, { x: number; at: Date }>>();
    return new Point(payload.x, 0);
  },
);

const toText = (): string => '';
// @ts-expect-error: it has no toJSON
classType(Point);
// @ts-expect-error: the constructor does not take what toJSON gives
classType(Lopsided);
// @ts-expect-error: the constructor does not take what write gives
classType(Money, toText);
// @ts-expect-error: read does not take what write gives
classType(Money, toText, (cents: number) => new Money(cents));
// @ts-expect-error: read gives no instance
classType(Money, toText, (text) => text);
// @ts-expect-error: no class
classType({});

declare class Empty {}
declare class WithFactory {
  static create(): WithFactory;
}
declare class Failure extends Error {}

// @ts-expect-error: a codec takes no class by itself
createCodec([everyday, { Point }]);
// @ts-expect-error: nor beside a spec
createCodec({ Money: classType(Money), Empty });
// @ts-expect-error: nor one whose static method has the name of a hook
createCodec([everyday, [{ WithFactory }]]);
// @ts-expect-error: nor an error's
createCodec([{ Failure }, everyday]);
// @ts-expect-error: nor one without a name
createCodec([everyday, Point]);
new Typeson().register([everyday, { Point, Empty, WithFactory, Failure }]);

// What is declared as a set or a preset compiles, whatever it may hold.
declare const set: TypeSpecSet;
declare const preset: Preset;
createCodec([set, preset, new Typeson().types, { date: null }]);
createCodec({ text: { test: (value) => value instanceof Point, replace: (point) => point.x } });
export const wrap = <Types extends TypeSpecSet | Preset>(types: Types) => createCodec(types);
