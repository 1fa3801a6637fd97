import { COPY } from '../../platform/self-copy.js';
import { defineInterface, pick, STATE, toDictionary } from '../support/web-idl.js';
import { readMatrixInit, type MatrixInit } from './matrix-init.js';
import { multiply } from './matrix-math.js';

const COORDINATES = ['x', 'y', 'z', 'w'] as const;

export type Coordinates = Record<'x' | 'y' | 'z' | 'w', number>;
export type PointInit = Partial<Coordinates>;

function readPointInit(init: PointInit | undefined): (number | undefined)[] {
  const { x, y, z, w } = toDictionary(init);
  return [x, y, z, w];
}

/** The Geometry standard's `DOMPointReadOnly`. */
export class DOMPointReadOnly {
  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;
  declare readonly w: number;
  /** @internal */
  declare readonly [STATE]: Coordinates;

  constructor(x = 0, y = 0, z = 0, w = 1) {
    this[STATE] = { x: +x, y: +y, z: +z, w: +w };
  }

  static fromPoint(other?: PointInit): DOMPointReadOnly {
    return new DOMPointReadOnly(...readPointInit(other));
  }

  matrixTransform(matrix?: MatrixInit): DOMPoint {
    const { x, y, z, w } = this[STATE];
    return new DOMPoint(...multiply(readMatrixInit(matrix).cells, [x, y, z, w]));
  }

  toJSON(): Coordinates {
    return pick(this, COORDINATES);
  }

  /** @internal */
  [COPY](): object {
    return DOMPointReadOnly.fromPoint(this);
  }
}
defineInterface(DOMPointReadOnly, 'DOMPointReadOnly', { readonly: COORDINATES });

/** The Geometry standard's `DOMPoint`. */
export class DOMPoint extends DOMPointReadOnly {
  declare x: number;
  declare y: number;
  declare z: number;
  declare w: number;

  static override fromPoint(other?: PointInit): DOMPoint {
    return new DOMPoint(...readPointInit(other));
  }

  /** @internal */
  override [COPY](): object {
    return DOMPoint.fromPoint(this);
  }
}
defineInterface(DOMPoint, 'DOMPoint', { numbers: COORDINATES });
