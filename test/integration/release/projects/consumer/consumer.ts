import { clone, defineType, parse, standard, stringify, Typeson, TypesonError } from 'typekeep';
import { parseStream, Replicator, stringifyStream, transferables, withSerializer } from 'typekeep';
import { structuredClone, type Cloned } from 'typekeep/clone';
import { installPolyfills } from 'typekeep/polyfills';
import 'typekeep/polyfills/auto';
import builtin from 'typekeep/presets/builtin';
import { date } from 'typekeep/types/date.js';

class Point {
  constructor(
    public x: number,
    public y: number,
  ) {}
}

const point = defineType<Point, [number, number]>({
  test: (value): value is Point => value instanceof Point,
  replace: ({ x, y }) => [x, y],
  revive: ([x, y]) => new Point(x, y),
});

const typeson = new Typeson({ maxDepth: 9 }).register([standard, builtin, date, { point, Point }]);

export const text: string = typeson.stringifySync(parse(stringify(new Point(1, 2))));
export const later: Promise<string> = typeson.stringifyAsync(text);
export const copy: Point = clone(new Point(1, 2));
export const plain: Cloned<{ at: Date }> = structuredClone({ at: new Date() });
export const codeOf = (error: unknown) => error instanceof TypesonError && error.code;
export {
  installPolyfills,
  parseStream,
  Replicator,
  stringifyStream,
  transferables,
  withSerializer,
};

// @ts-expect-error A limit is a number.
new Typeson({ maxDepth: '9' });
// @ts-expect-error Text is no number.
export const wrong: number = stringify(1);
// @ts-expect-error The payload must be the declared one.
defineType<Point, string>({ test: (value): value is Point => !value, replace: ({ x }) => x });
