import { createCodec, everyday, parse, stringify } from '../../index.ts';
import * as mini from '../../mini/index.ts';

export const everydayCodec = createCodec(everyday);

const throughJson = (tree) => JSON.parse(JSON.stringify(tree));

/** Each way for a value to travel with mini at one end or both, as a function that copies it. */
export const crossings = {
  'mini to mini': (value) => mini.parse(mini.stringify(value)),
  'mini to mini, as a tree': (value) => mini.deserialize(throughJson(mini.serialize(value))),
  'mini to the full import': (value) => parse(mini.stringify(value)),
  'the full import to mini': (value) => mini.parse(stringify(value)),
};

/** These lack Uint8Array. */
export const codecCrossings = {
  'mini to a codec': (value) => everydayCodec.parse(mini.stringify(value)),
  'a codec to mini': (value) => mini.parse(everydayCodec.stringify(value)),
};

/** Asserts that `run` throws mini's error with that code and path, and names the full import. */
export function refuses(t, run, code, path, title) {
  const expectation = { instanceOf: mini.TypesonError, code, message: /full import, "typekeep"/ };
  const error = t.throws(() => void run(), expectation, title);
  t.is(error.path, path, title);
  return error;
}
