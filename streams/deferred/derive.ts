// Adds the stream's own types, and the options of the call, to a codec or a Typeson.
import type { Codec } from '../../types/shared/codec.js';
import { createCodec } from '../../core/codec.js';
import type { Preset, TypeSpecSet } from '../../core/spec.js';
import { isObject } from '../../platform/objects.js';
import { standard } from '../../presets/standard.js';
import { error } from '../../types/error.js';
import { errors } from '../../types/errors.js';
import {
  isTypeson,
  lineOptionsAmong,
  wrongCodec,
  type AnyCodec,
  type LineOptions,
} from '../arguments.js';
import { copyOf } from '../../typeson/options.js';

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

/** The types and the options with which one stream writes or reads its lines. */
export interface Setup {
  codec: AnyCodec;
  /** The codec's own, and over them those of the call. */
  lineOptions: LineOptions;
}

/** @param accepted The options that the function takes beside those of its codec. */
export function setUp(codec: AnyCodec, options: unknown, accepted: readonly string[]): Setup {
  const canDerive =
    isObject(codec) &&
    isObject(codec.types) &&
    typeof (isTypeson(codec) ? codec.createBlankTypeson : codec.stringifyAsync) === 'function';
  if (!canDerive) throw wrongCodec('third');
  return {
    codec,
    lineOptions: { ...copyOf(codec.options), ...lineOptionsAmong(options, codec, accepted) },
  };
}

export function derive({ codec, lineOptions }: Setup, additions: Addition[]): LineCodec {
  const types = merge(codec.types, additions);
  if (!isTypeson(codec)) return createCodec(types, lineOptions);
  const typeson = codec
    .createBlankTypeson({ ...lineOptions, throwOnBadSyncType: false })
    .register(types);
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
