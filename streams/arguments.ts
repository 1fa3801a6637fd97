// Checks the codec and the options that each of the streams' functions takes.
import { refuseLayerOptions } from '../core/missing-layers.js';
import {
  badOption,
  checkChoices,
  checkSpelling,
  isReplacer,
  OPTION_NAMES,
  optionsIn,
} from '../core/options.js';
import { isObject, type Fields } from '../platform/objects.js';
import type { Codec } from '../types/shared/codec.js';
import type { TypesonOptions } from '../typeson/options.js';
import type { Typeson } from '../typeson/typeson.js';

export type AnyCodec = Codec | Typeson;

/** The options of a codec or a `Typeson` that a stream can apply to each of its lines. */
export type LineOptions = Omit<
  TypesonOptions,
  'sync' | 'throwOnBadSyncType' | 'fallback' | 'returnTypeNames' | 'iterateNone'
>;

/** Where each option belongs that some of the functions cannot honour. */
const HOMES: Record<string, string> = {
  sync: "a Typeson's methods: a stream always waits for asynchronous types",
  throwOnBadSyncType: "a Typeson's methods: a stream always waits for asynchronous types",
  fallback: 'register',
  returnTypeNames: 'encapsulate',
  iterateNone: 'encapsulate',
  signal: 'pipeThrough or pipeTo',
  onProgress: 'toStream, toResponse or fromStream',
  maxOpenParts: 'toStream, toResponse or fromStream',
  maxWaitingSize: 'fromStream',
  maxStallTime: 'fromStream',
  maxAttachedBytes: 'fromStream',
  status: 'toResponse',
  statusText: 'toResponse',
  headers: 'toResponse',
};

export function isTypeson(codec: AnyCodec): codec is Typeson {
  return 'register' in codec;
}

/** Options or a preset are easily given in the place of the codec. */
export function wrongCodec(optionsPlace: 'second' | 'third'): Error {
  return badOption(
    `Pass createCodec(preset), a Typeson or undefined as the codec, and the options ${optionsPlace}.`,
  );
}

/**
 * Refuses the options that a function cannot honour, and gives those that concern its lines.
 *
 * @param accepted The options that this function takes beside those of its codec.
 */
export function lineOptionsAmong(
  options: unknown,
  codec: AnyCodec,
  accepted: readonly string[],
): LineOptions {
  if (isReplacer(options)) {
    throw badOption('A stream takes no replacer or reviver. Register a type, or map the values.');
  }
  if (!isObject(options)) return {};
  checkSpelling(options, [...OPTION_NAMES, ...Object.keys(HOMES)]);
  const given = options as Fields;
  for (const [name, home] of Object.entries(HOMES)) {
    // `false` asks for nothing that a stream does not do anyway.
    if (given[name] === undefined || given[name] === false || accepted.includes(name)) continue;
    throw badOption(`This function cannot honour the option ${name}. Pass it to ${home}.`);
  }
  const lineOptions = optionsIn(options);
  for (const name of Object.keys(HOMES)) delete lineOptions[name];
  checkChoices(lineOptions);
  if (!isTypeson(codec)) refuseLayerOptions(lineOptions);
  return lineOptions;
}
