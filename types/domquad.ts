import type { TypeSpecSet } from '../core/spec.js';
import { isObject, type Fields } from '../platform/objects.js';
import { POINT_KEYS, QUAD_KEYS } from '../platform/geometry.js';
import { createShape, numbersOf } from './web/geometry.js';
import { check, fieldsOf } from '../core/payload.js';
import { pick, webType } from './web/web-type.js';

const EXPECTED = 'the four points of a DOMQuad';

/** Keeps DOMQuads. */
export const domquad: TypeSpecSet = {
  domquad: webType<Fields>('DOMQuad', QUAD_KEYS, {
    replace: (quad) => pick(quad, QUAD_KEYS),
    revive(payload) {
      // Without the `dompoint` type the corners are plain objects, which do as well.
      const corners = Object.values(pick(fieldsOf(payload, EXPECTED), QUAD_KEYS));
      for (const corner of corners) {
        check(isObject(corner), EXPECTED);
        numbersOf(corner as Fields, POINT_KEYS, EXPECTED);
      }
      return createShape('DOMQuad', ...corners);
    },
  }),
};

export default domquad;
