import { COPY } from '../../platform/self-copy.js';
import { defineInterface, pick, STATE, toDictionary } from '../support/web-idl.js';

const DIMENSIONS = ['x', 'y', 'width', 'height'] as const;

export type Rectangle = Record<'x' | 'y' | 'width' | 'height', number>;
export type RectInit = Partial<Rectangle>;

function readRectInit(init: RectInit | undefined): (number | undefined)[] {
  const { x, y, width, height } = toDictionary(init);
  return [x, y, width, height];
}

/** The Geometry standard's `DOMRectReadOnly`. */
export class DOMRectReadOnly {
  declare readonly x: number;
  declare readonly y: number;
  declare readonly width: number;
  declare readonly height: number;
  /** @internal */
  declare readonly [STATE]: Rectangle;

  constructor(x = 0, y = 0, width = 0, height = 0) {
    this[STATE] = { x: +x, y: +y, width: +width, height: +height };
  }

  static fromRect(other?: RectInit): DOMRectReadOnly {
    return new DOMRectReadOnly(...readRectInit(other));
  }

  get top(): number {
    return Math.min(this.y, this.y + this.height);
  }

  get right(): number {
    return Math.max(this.x, this.x + this.width);
  }

  get bottom(): number {
    return Math.max(this.y, this.y + this.height);
  }

  get left(): number {
    return Math.min(this.x, this.x + this.width);
  }

  toJSON(): Rectangle & Record<'top' | 'right' | 'bottom' | 'left', number> {
    return pick(this, [...DIMENSIONS, 'top', 'right', 'bottom', 'left']);
  }

  /** @internal */
  [COPY](): object {
    return DOMRectReadOnly.fromRect(this);
  }
}
defineInterface(DOMRectReadOnly, 'DOMRectReadOnly', { readonly: DIMENSIONS });

/** The Geometry standard's `DOMRect`. */
export class DOMRect extends DOMRectReadOnly {
  declare x: number;
  declare y: number;
  declare width: number;
  declare height: number;

  static override fromRect(other?: RectInit): DOMRect {
    return new DOMRect(...readRectInit(other));
  }

  /** @internal */
  override [COPY](): object {
    return DOMRect.fromRect(this);
  }
}
defineInterface(DOMRect, 'DOMRect', { numbers: DIMENSIONS });
