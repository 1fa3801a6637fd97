import type { TypeSpecSet } from '../core/spec.js';
import { isObject, type Fields } from '../platform/objects.js';
import { createShape, numbersOf, POINT_KEYS } from './web/geometry.js';
import { check, fieldsOf } from '../core/payload.js';
import { pick, webType } from './web/web-type.js';

const CORNERS = ['p1', 'p2', 'p3', 'p4'];
const EXPECTED = 'the four points of a DOMQuad';

/** Keeps DOMQuads. */
export const domquad: TypeSpecSet = {
  domquad: webType<Fields>('DOMQuad', CORNERS, {
    replace: (quad) => pick(quad, CORNERS),
    revive(payload) {
      // Without the `dompoint` type the corners are plain objects, which do as well.
      const corners = Object.values(pick(fieldsOf(payload, EXPECTED), CORNERS));
      for (const corner of corners) {
        check(isObject(corner), EXPECTED);
        numbersOf(corner as Fields, POINT_KEYS, EXPECTED);
      }
      return createShape('DOMQuad', ...corners);
    },
  }),
};

export default domquad;
