import { defineBuiltin } from '../core/define-type.js';
import type { TypeSpecSet } from '../core/spec.js';
import { isObject, type Fields } from '../platform/objects.js';
import { LiveValues } from './language/live-values.js';
import { fieldsOf } from '../core/payload.js';

type SelfCloning = Record<symbol, (encapsulated?: unknown) => unknown>;

const ENCAPSULATE = Symbol.for('cloneEncapsulate');
const REVIVE = Symbol.for('cloneRevive');

const originals = new LiveValues<SelfCloning>();

/**
 * Lets an instance copy itself, with methods under `Symbol.for('cloneEncapsulate')` and
 * `Symbol.for('cloneRevive')`. The second is called on the original, so reading works in the
 * writer's process or page alone, which keeps the original alive for good.
 */
export const cloneable: TypeSpecSet = {
  cloneable: defineBuiltin<SelfCloning, Fields>({
    matches: ['object'],
    test: (value): value is SelfCloning =>
      isObject(value) && typeof (value as Fields)[ENCAPSULATE] === 'function',
    freshLevels: 1,
    isPlatformClass: false,
    hasPureReviver: false,
    replace: (value) => ({ uuid: originals.idOf(value), encapsulated: value[ENCAPSULATE]() }),
    revive(payload) {
      const { uuid, encapsulated } = fieldsOf(payload, 'the id of a live value');
      return originals.get(uuid)[REVIVE](encapsulated) as SelfCloning;
    },
  }),
};

export default cloneable;
