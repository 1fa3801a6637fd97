// Adds the stream's own types to a codec or a Typeson, through what both make public.
import type { Codec } from '../../types/shared/codec.js';
import type { Typeson } from '../../typeson/typeson.js';
import { createCodec } from '../../core/codec.js';
import { TypesonError } from '../../core/errors.js';
import type { Preset, TypeSpecSet } from '../../core/spec.js';
import { standard } from '../../presets/standard.js';
import { error } from '../../types/error.js';
import { errors } from '../../types/errors.js';

export type AnyCodec = Codec | Typeson;

export interface LineCodec {
  stringifyAsync(value: unknown): Promise<string>;
  /** Fails with `ASYNC_REQUIRED` rather than wait. */
  parse(text: string): unknown;
  parseAsync(text: string): Promise<unknown>;
}

export interface Addition {
  types: TypeSpecSet;
  /** The names, in lower case, of the codec's types whose values they take over. */
  outranks: string[] | 'all';
}

/** The types that take, or refuse, any instance. Every addition outranks them. */
const CATCH_ALLS = [
  'userObject',
  'checkUnsupportedValue',
  'checkDataCloneException',
  'nonbuiltinIgnore',
  'resurrectable',
];

function outranks({ outranks: names }: Addition, name: string): boolean {
  return names === 'all' || names.includes(name.toLowerCase()) || CATCH_ALLS.includes(name);
}

/** Ranks each addition as low as it can be, so that a user's type for the same value still wins. */
function merge(types: TypeSpecSet, additions: Addition[]): Preset {
  const names = Object.keys(types);
  // `ranks[n]` has the codec's n-th type, and then the additions that stand just above it.
  const ranks: Preset[] = [[], ...names.map((name) => [{ [name]: types[name] }])];
  // A rejection is a whole error, whatever else the codec keeps.
  const forErrors: Addition[] = types.error
    ? []
    : [{ types: { ...error, ...errors }, outranks: [] }];
  for (const addition of [...forErrors, ...additions]) {
    let rank = names.length;
    while (rank > 0 && !outranks(addition, names[rank - 1])) rank--;
    ranks[rank].push(addition.types);
  }
  return ranks;
}

/** Finds the class through an instance, so that only those who have one get it in their bundle. */
function classOf(typeson: Typeson): typeof Typeson {
  let prototype: object = typeson;
  // A subclass may have any constructor.
  while ('register' in Object.getPrototypeOf(prototype))
    prototype = Object.getPrototypeOf(prototype);
  return prototype.constructor as typeof Typeson;
}

/** Options or a preset are easily given in the place of the codec. */
export function checkCodec(codec: AnyCodec): AnyCodec {
  if (typeof codec?.stringifyAsync === 'function') return codec;
  const message = 'Give createCodec(preset), a Typeson or undefined second, and the options third.';
  throw new TypesonError('BAD_OPTION', message);
}

export function derive(codec: AnyCodec, additions: Addition[]): LineCodec {
  const types = merge(codec.types, additions);
  if (!('register' in codec)) return createCodec(types, codec.options);
  const typeson = new (classOf(codec))({ ...codec.options, throwOnBadSyncType: false }).register(
    types,
  );
  return {
    stringifyAsync: (value) => typeson.stringifyAsync(value),
    parse: (text) => typeson.parseSync(text),
    parseAsync: (text) => typeson.parseAsync(text),
  };
}

let defaultCodec: Codec | undefined;

export function standardCodec(): Codec {
  return (defaultCodec ??= createCodec(standard));
}
