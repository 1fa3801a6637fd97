import type { TypeSpecSet } from '../core/spec.js';
import { POINT_KEYS } from '../platform/geometry.js';
import { shapeSpec } from './web/geometry.js';

/** Keeps DOMPoint and DOMPointReadOnly. */
export const dompoint: TypeSpecSet = {
  dompoint: shapeSpec('DOMPoint', POINT_KEYS),
  dompointreadonly: shapeSpec('DOMPointReadOnly', POINT_KEYS),
};

export default dompoint;
