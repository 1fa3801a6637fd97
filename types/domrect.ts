import type { TypeSpecSet } from '../core/spec.js';
import { shapeSpec } from './web/geometry.js';
import { RECT_KEYS } from '../platform/geometry.js';

/** Keeps DOMRect and DOMRectReadOnly. */
export const domrect: TypeSpecSet = {
  domrect: shapeSpec('DOMRect', RECT_KEYS),
  domrectreadonly: shapeSpec('DOMRectReadOnly', RECT_KEYS),
};

export default domrect;
