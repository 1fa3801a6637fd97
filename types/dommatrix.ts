import type { Spec, TypeSpecSet } from '../core/spec.js';
import type { Fields } from '../platform/objects.js';
import { createShape, numbersOf } from './web/geometry.js';
import { fieldsOf } from '../core/payload.js';
import { pick, webType } from './web/web-type.js';
import { MATRIX_KEYS_2D, MATRIX_KEYS_3D } from '../platform/geometry.js';

function matrixSpec(name: string): Spec {
  const expected = `the 6 or 16 numbers of a ${name}`;
  return webType<Fields>(name, ['is2D'], {
    replace: (matrix) => pick(matrix, matrix.is2D ? MATRIX_KEYS_2D : MATRIX_KEYS_3D),
    revive(given) {
      const payload = fieldsOf(given, expected);
      const is3D = MATRIX_KEYS_3D.some((key) => key in payload);
      return createShape(
        name,
        numbersOf(payload, is3D ? MATRIX_KEYS_3D : MATRIX_KEYS_2D, expected),
      );
    },
  });
}

/** Keeps DOMMatrix and DOMMatrixReadOnly, in two dimensions or three. */
export const dommatrix: TypeSpecSet = {
  dommatrix: matrixSpec('DOMMatrix'),
  dommatrixreadonly: matrixSpec('DOMMatrixReadOnly'),
};

export default dommatrix;
