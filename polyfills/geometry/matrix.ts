import { typedArrayName } from '../../platform/brands.js';
import { isObject } from '../../platform/objects.js';
import { COPY } from '../../platform/self-copy.js';
import { defineInterface, domException, pick, STATE } from '../support/web-idl.js';
import {
  ALIASES,
  CELL_NAMES,
  leavesPlane,
  readMatrixInit,
  type AliasName,
  type CellName,
  type MatrixInit,
  type MatrixState,
} from './matrix-init.js';
import {
  fromAffine,
  IDENTITY,
  invert,
  multiply,
  rotation,
  scaling,
  skewing,
  translation,
  type Cells,
} from './matrix-math.js';
import { DOMPoint, type PointInit } from './point.js';
import { parseTransformList } from './transform-list.js';

const NUMBER_NAMES = [...(Object.keys(ALIASES) as AliasName[]), ...CELL_NAMES];

function readNumbers(init: Iterable<number>): MatrixState {
  const cells = Array.from(init, (cell) => +cell);
  if (cells.length === 6) return { cells: fromAffine(cells), is2D: true };
  if (cells.length === 16) return { cells, is2D: false };
  throw new TypeError(`A matrix needs 6 or 16 numbers, not ${cells.length}.`);
}

function requireArray<List>(array: List, name: string): List {
  if (typedArrayName(array) !== name) throw new TypeError(`Expected a ${name}.`);
  return array;
}

function assign<Matrix extends DOMMatrixReadOnly>(matrix: Matrix, state: MatrixState): Matrix {
  Object.assign(matrix[STATE], state);
  return matrix;
}

function copyOf(matrix: DOMMatrixReadOnly): DOMMatrix {
  return assign(new DOMMatrix(), matrix[STATE]);
}

function product(left: MatrixState, right: MatrixState): MatrixState {
  const cells = multiply(left.cells, right.cells);
  const is2D = left.is2D && right.is2D;
  // Infinity times zero must not leak into the cells that a 2D matrix does not use.
  return is2D ? readNumbers(Object.values(ALIASES).map((at) => cells[at])) : { cells, is2D };
}

function append<Matrix extends DOMMatrix>(matrix: Matrix, cells: Cells, is2D: boolean): Matrix {
  return assign(matrix, product(matrix[STATE], { cells, is2D }));
}

/** The Geometry standard's `DOMMatrixReadOnly`. */
export class DOMMatrixReadOnly {
  declare readonly a: number;
  declare readonly b: number;
  declare readonly c: number;
  declare readonly d: number;
  declare readonly e: number;
  declare readonly f: number;
  declare readonly m11: number;
  declare readonly m12: number;
  declare readonly m13: number;
  declare readonly m14: number;
  declare readonly m21: number;
  declare readonly m22: number;
  declare readonly m23: number;
  declare readonly m24: number;
  declare readonly m31: number;
  declare readonly m32: number;
  declare readonly m33: number;
  declare readonly m34: number;
  declare readonly m41: number;
  declare readonly m42: number;
  declare readonly m43: number;
  declare readonly m44: number;
  declare readonly is2D: boolean;
  /** @internal */
  declare readonly [STATE]: MatrixState;

  /** @param init 6 or 16 numbers, or a CSS transform list. The default is the identity. */
  constructor(init: string | Iterable<number> = '') {
    this[STATE] =
      isObject(init) && Symbol.iterator in init ? readNumbers(init) : parseTransformList(`${init}`);
  }

  static fromMatrix(other?: MatrixInit): DOMMatrixReadOnly {
    return assign(new DOMMatrixReadOnly(), readMatrixInit(other));
  }

  static fromFloat32Array(array: Float32Array): DOMMatrixReadOnly {
    return new DOMMatrixReadOnly(requireArray(array, 'Float32Array'));
  }

  static fromFloat64Array(array: Float64Array): DOMMatrixReadOnly {
    return new DOMMatrixReadOnly(requireArray(array, 'Float64Array'));
  }

  get isIdentity(): boolean {
    return this[STATE].cells.every((cell, index) => cell === IDENTITY[index]);
  }

  translate(x?: number, y?: number, z?: number): DOMMatrix {
    return copyOf(this).translateSelf(x, y, z);
  }

  scale(
    x?: number,
    y?: number,
    z?: number,
    originX?: number,
    originY?: number,
    originZ?: number,
  ): DOMMatrix {
    return copyOf(this).scaleSelf(x, y, z, originX, originY, originZ);
  }

  scaleNonUniform(x = 1, y = 1): DOMMatrix {
    return copyOf(this).scaleSelf(x, y);
  }

  scale3d(scale?: number, originX?: number, originY?: number, originZ?: number): DOMMatrix {
    return copyOf(this).scale3dSelf(scale, originX, originY, originZ);
  }

  rotate(x?: number, y?: number, z?: number): DOMMatrix {
    return copyOf(this).rotateSelf(x, y, z);
  }

  rotateFromVector(x?: number, y?: number): DOMMatrix {
    return copyOf(this).rotateFromVectorSelf(x, y);
  }

  rotateAxisAngle(x?: number, y?: number, z?: number, degrees?: number): DOMMatrix {
    return copyOf(this).rotateAxisAngleSelf(x, y, z, degrees);
  }

  skewX(degrees?: number): DOMMatrix {
    return copyOf(this).skewXSelf(degrees);
  }

  skewY(degrees?: number): DOMMatrix {
    return copyOf(this).skewYSelf(degrees);
  }

  multiply(other?: MatrixInit): DOMMatrix {
    return copyOf(this).multiplySelf(other);
  }

  flipX(): DOMMatrix {
    return copyOf(this).scaleSelf(-1, 1);
  }

  flipY(): DOMMatrix {
    return copyOf(this).scaleSelf(1, -1);
  }

  inverse(): DOMMatrix {
    return copyOf(this).invertSelf();
  }

  transformPoint(point?: PointInit): DOMPoint {
    return DOMPoint.fromPoint(point).matrixTransform(this);
  }

  toFloat32Array(): Float32Array {
    return Float32Array.from(this[STATE].cells);
  }

  toFloat64Array(): Float64Array {
    return Float64Array.from(this[STATE].cells);
  }

  toJSON(): Record<AliasName | CellName, number> & Record<'is2D' | 'isIdentity', boolean> {
    return pick(this, [...NUMBER_NAMES, 'is2D', 'isIdentity']);
  }

  toString(): string {
    const { cells, is2D } = this[STATE];
    if (!cells.every(Number.isFinite)) {
      throw domException('InvalidStateError', 'A matrix with NaN or Infinity has no CSS form.');
    }
    const used = is2D ? Object.values(ALIASES).map((index) => cells[index]) : cells;
    return `matrix${is2D ? '' : '3d'}(${used.join(', ')})`;
  }

  /** @internal */
  [COPY](): object {
    return DOMMatrixReadOnly.fromMatrix(this);
  }
}

/** The Geometry standard's `DOMMatrix`. */
export class DOMMatrix extends DOMMatrixReadOnly {
  declare a: number;
  declare b: number;
  declare c: number;
  declare d: number;
  declare e: number;
  declare f: number;
  declare m11: number;
  declare m12: number;
  declare m13: number;
  declare m14: number;
  declare m21: number;
  declare m22: number;
  declare m23: number;
  declare m24: number;
  declare m31: number;
  declare m32: number;
  declare m33: number;
  declare m34: number;
  declare m41: number;
  declare m42: number;
  declare m43: number;
  declare m44: number;

  static override fromMatrix(other?: MatrixInit): DOMMatrix {
    return assign(new DOMMatrix(), readMatrixInit(other));
  }

  static override fromFloat32Array(array: Float32Array): DOMMatrix {
    return new DOMMatrix(requireArray(array, 'Float32Array'));
  }

  static override fromFloat64Array(array: Float64Array): DOMMatrix {
    return new DOMMatrix(requireArray(array, 'Float64Array'));
  }

  multiplySelf(other?: MatrixInit): this {
    return assign(this, product(this[STATE], readMatrixInit(other)));
  }

  preMultiplySelf(other?: MatrixInit): this {
    return assign(this, product(readMatrixInit(other), this[STATE]));
  }

  translateSelf(x = 0, y = 0, z = 0): this {
    return append(this, translation(+x, +y, +z), +z === 0);
  }

  scaleSelf(x = 1, y = x, z = 1, originX = 0, originY = 0, originZ = 0): this {
    this.translateSelf(originX, originY, originZ);
    append(this, scaling(+x, +y, +z), +z === 1);
    return this.translateSelf(-originX, -originY, -originZ);
  }

  scale3dSelf(scale = 1, originX = 0, originY = 0, originZ = 0): this {
    return this.scaleSelf(scale, scale, scale, originX, originY, originZ);
  }

  /** With one argument, turns about the z axis. */
  rotateSelf(x = 0, y?: number, z?: number): this {
    if (y === undefined && z === undefined) [x, z] = [0, x];
    append(this, rotation(0, 0, 1, +(z ?? 0)), true);
    if (+(y ?? 0) !== 0) append(this, rotation(0, 1, 0, +y!), false);
    return +x === 0 ? this : append(this, rotation(1, 0, 0, +x), false);
  }

  rotateFromVectorSelf(x = 0, y = 0): this {
    return this.rotateSelf(+x === 0 && +y === 0 ? 0 : (Math.atan2(y, x) * 180) / Math.PI);
  }

  rotateAxisAngleSelf(x = 0, y = 0, z = 0, degrees = 0): this {
    return append(this, rotation(+x, +y, +z, +degrees), +x === 0 && +y === 0);
  }

  skewXSelf(degrees = 0): this {
    return append(this, skewing(+degrees, 0), true);
  }

  skewYSelf(degrees = 0): this {
    return append(this, skewing(0, +degrees), true);
  }

  invertSelf(): this {
    const cells = invert(this[STATE].cells);
    if (!cells) return assign(this, { cells: IDENTITY.map(() => NaN), is2D: false });
    return assign(this, product({ cells, is2D: this.is2D }, { cells: IDENTITY, is2D: true }));
  }

  setMatrixValue(transformList: string): this {
    return assign(this, parseTransformList(`${transformList}`));
  }

  /** @internal */
  override [COPY](): object {
    return DOMMatrix.fromMatrix(this);
  }
}

for (const name of NUMBER_NAMES) {
  const index = ALIASES[name as AliasName] ?? CELL_NAMES.indexOf(name as CellName);
  function get(this: DOMMatrixReadOnly): number {
    return this[STATE].cells[index];
  }
  function set(this: DOMMatrix, value: number): void {
    const { cells, is2D } = this[STATE];
    assign(this, { cells: cells.with(index, +value), is2D: is2D && !leavesPlane(+value, index) });
  }
  Object.defineProperty(DOMMatrixReadOnly.prototype, name, { get, configurable: true });
  Object.defineProperty(DOMMatrix.prototype, name, { get, set, configurable: true });
}
defineInterface(DOMMatrixReadOnly, 'DOMMatrixReadOnly', { readonly: ['is2D'] });
defineInterface(DOMMatrix, 'DOMMatrix');
