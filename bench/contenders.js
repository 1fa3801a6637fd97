import '../test/support/iterator-to-array.js';
import haixingClone from '@haixing_hu/clone';
import * as ungap from '@ungap/structured-clone/json';
import * as devalue from 'devalue';
import { cloneDeep } from 'es-toolkit';
import { copy } from 'fast-copy';
import lodash from 'lodash';
import Replicator from 'replicator';
import { fromJSON, toJSON } from 'seroval';
import superjson from 'superjson';
import * as registry from 'typeson-registry';
import * as typekeep from '../dist/esm/index.js';

export function withPreset({ Typeson, structuredCloning }) {
  const typeson = new Typeson().register(structuredCloning);
  return { stringify: (value) => typeson.stringify(value), parse: (text) => typeson.parse(text) };
}

// @haixing_hu/clone reads this global when it is called.
globalThis.window ??= globalThis;

const replicator = new Replicator();

export const serializers = {
  typekeep: withPreset(typekeep),
  devalue,
  seroval: {
    stringify: (value) => JSON.stringify(toJSON(value)),
    parse: (text) => fromJSON(JSON.parse(text)),
  },
  superjson: {
    stringify: (value) => superjson.stringify(value),
    parse: (text) => superjson.parse(text),
  },
  '@ungap': ungap,
  replicator: {
    stringify: (value) => replicator.encode(value),
    parse: (text) => replicator.decode(text),
  },
  'typeson-registry': withPreset(registry),
};

/** typekeep's own ways to a round trip. The others are compared with the first. */
export const entries = {
  Typeson: serializers.typekeep,
  createCodec: typekeep.createCodec(typekeep.structuredCloning),
  'stringify, parse': typekeep,
};

export const cloners = {
  typekeep: typekeep.clone,
  'fast-copy': copy,
  'es-toolkit': cloneDeep,
  lodash: lodash.cloneDeep,
  '@haixing_hu/clone': haixingClone,
};

export const structuredCloners = {
  typekeep: typekeep.structuredClone,
  native: (value) => structuredClone(value),
};
