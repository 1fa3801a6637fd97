import type { TypeSpecSet } from '../core/spec.js';
import { shapeSpec } from './web/geometry.js';

const KEYS = ['x', 'y', 'width', 'height'];

/** Keeps DOMRect and DOMRectReadOnly. */
export const domrect: TypeSpecSet = {
  domrect: shapeSpec('DOMRect', KEYS),
  domrectreadonly: shapeSpec('DOMRectReadOnly', KEYS),
};

export default domrect;
