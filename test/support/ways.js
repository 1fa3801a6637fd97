// Every way to write and read a value with the ready-made types, for rules that hold in all of them.
import * as typekeep from '../../index.ts';

const { createCodec, everyday, standard, Typeson, TypesonError } = typekeep;

function waysOfCodec(name, codec) {
  return {
    [`${name}, text`]: [codec.stringify, codec.parse],
    [`${name}, async`]: [codec.stringifyAsync, codec.parseAsync],
    [`${name}, tree`]: [codec.serialize, codec.deserialize],
  };
}

function waysOfTypeson(typeson) {
  const pair = (write, read) => [(value) => typeson[write](value), (data) => typeson[read](data)];
  return {
    'Typeson, text': pair('stringifySync', 'parseSync'),
    'Typeson, async': pair('stringifyAsync', 'parseAsync'),
    'Typeson, tree': pair('encapsulateSync', 'reviveSync'),
    'Typeson, async tree': pair('encapsulateAsync', 'reviveAsync'),
  };
}

function readyMadeWays(options) {
  const { stringify, stringifyAsync, parse, parseAsync, serialize, deserialize } = typekeep;
  return {
    'ready-made, text': [(value) => stringify(value, null, 0, options), parse],
    'ready-made, indented': [(value) => stringify(value, null, 2, options), parse],
    'ready-made, async': [(value) => stringifyAsync(value, null, 0, options), parseAsync],
    ...(!options && { 'ready-made, tree': [serialize, deserialize] }),
  };
}

/**
 * Gives `{name, write, read}` for each way.
 *
 * @param setup.types Registered after the preset, which the ready-made functions cannot do.
 * @param setup.only A pattern for the names of the ways.
 */
export function waysWith({ options, types, only = /./ } = {}) {
  const ways = {
    ...(!types && readyMadeWays(options)),
    ...waysOfTypeson(new Typeson(options).register([standard, types ?? {}])),
  };
  if (only.test('codec of everyday')) {
    Object.assign(
      ways,
      waysOfCodec('codec of everyday', createCodec([everyday, types ?? {}], options)),
    );
  }
  if (only.test('codec of standard')) {
    Object.assign(
      ways,
      waysOfCodec('codec of standard', createCodec([standard, types ?? {}], options)),
    );
  }
  return Object.entries(ways)
    .filter(([name]) => only.test(name))
    .map(([name, [write, read]]) => ({ name, write, read }));
}

/** Calls `check(copy, way, text)` for each way. A tree goes through JSON, as it would in use. */
export async function eachTrip(value, check, setup) {
  for (const { name, write, read } of waysWith(setup)) {
    // In a box, so that `await` does not look into the value.
    const document = await write({ v: value });
    const isText = typeof document === 'string';
    const text = isText ? document : JSON.stringify(document);
    check((await read(isText ? text : JSON.parse(text))).v, name, text);
  }
}

/** Asserts that each way reads `expected` back. */
export function becomes(t, value, expected, setup) {
  return eachTrip(value, (copy, way) => t.deepEqual(copy, expected, way), setup);
}

/** Asserts that each way refuses to write `{v: value}`, at that path. */
export async function isRefused(t, value, path, message, setup) {
  for (const { name, write } of waysWith(setup)) {
    const expectation = { instanceOf: TypesonError, code: 'UNSUPPORTED_VALUE', message };
    const error = await t.throwsAsync(async () => write({ v: value }), expectation, name);
    t.is(error.path, path, name);
  }
}
