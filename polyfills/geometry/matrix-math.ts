// 4×4 matrices as 16 numbers in column-major order: m11, m12, m13, m14, m21 and so on.

export type Cells = readonly number[];

export const IDENTITY: Cells = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export function fromAffine([a, b, c, d, e, f]: Cells): number[] {
  return [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1];
}

/** Multiplies a matrix by each column of `columns`, which is a point or another matrix. */
export function multiply(matrix: Cells, columns: Cells): number[] {
  return columns.map((_, index) => {
    const row = index % 4;
    const [x, y, z, w] = columns.slice(index - row);
    return matrix[row] * x + matrix[row + 4] * y + matrix[row + 8] * z + matrix[row + 12] * w;
  });
}

export function translation(x: number, y: number, z: number): Cells {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
}

export function scaling(x: number, y: number, z: number): Cells {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];
}

const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;

export function skewing(xDegrees: number, yDegrees: number): Cells {
  return fromAffine([1, Math.tan(toRadians(yDegrees)), Math.tan(toRadians(xDegrees)), 1, 0, 0]);
}

export function rotation(axisX: number, axisY: number, axisZ: number, degrees: number): Cells {
  const length = Math.hypot(axisX, axisY, axisZ);
  if (length === 0) return IDENTITY;
  const [x, y, z] = [axisX / length, axisY / length, axisZ / length];
  // Quarter turns are exact in browsers.
  const snap = (value: number): number => (degrees % 90 === 0 ? Math.round(value) + 0 : value);
  const sin = snap(Math.sin(toRadians(degrees)));
  const cos = snap(Math.cos(toRadians(degrees)));
  const rest = 1 - cos;
  const diagonal = (axis: number): number => axis * axis + cos * (1 - axis * axis);
  return [
    [diagonal(x), x * y * rest + z * sin, x * z * rest - y * sin, 0],
    [x * y * rest - z * sin, diagonal(y), y * z * rest + x * sin, 0],
    [x * z * rest + y * sin, y * z * rest - x * sin, diagonal(z), 0],
    [0, 0, 0, 1],
  ].flat();
}

function cofactor(matrix: Cells, column: number, row: number): number {
  const [a, b, c, d, e, f, g, h, i] = matrix.filter(
    (_, index) => index >> 2 !== column && index % 4 !== row,
  );
  const minor = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  return (column + row) % 2 ? -minor : minor;
}

/** Gives `undefined` where there is no inverse. */
export function invert(matrix: Cells): Cells | undefined {
  const adjugate = matrix.map((_, index) => cofactor(matrix, index % 4, index >> 2));
  const [determinant] = multiply(matrix, adjugate.slice(0, 4));
  if (determinant === 0 || !Number.isFinite(determinant)) return undefined;
  return adjugate.map((cell) => cell / determinant + 0);
}
