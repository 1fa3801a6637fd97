import { getGlobal } from '../../platform/objects.js';
import { COPY } from '../../platform/self-copy.js';
import { defineInterface, pick, STATE, toDictionary } from '../support/web-idl.js';
import { DOMPoint, type PointInit } from './point.js';
import { DOMRect, type RectInit } from './rect.js';

const CORNERS = ['p1', 'p2', 'p3', 'p4'] as const;

type Corners<Point> = Record<'p1' | 'p2' | 'p3' | 'p4', Point>;

/** The Geometry standard's `DOMQuad`. */
export class DOMQuad {
  declare readonly p1: DOMPoint;
  declare readonly p2: DOMPoint;
  declare readonly p3: DOMPoint;
  declare readonly p4: DOMPoint;
  /** @internal */
  declare readonly [STATE]: Corners<DOMPoint>;

  constructor(p1?: PointInit, p2?: PointInit, p3?: PointInit, p4?: PointInit) {
    const { fromPoint } = DOMPoint;
    this[STATE] = { p1: fromPoint(p1), p2: fromPoint(p2), p3: fromPoint(p3), p4: fromPoint(p4) };
  }

  static fromRect(other?: RectInit): DOMQuad {
    const { x, y, width, height } = DOMRect.fromRect(other);
    const [right, bottom] = [x + width, y + height];
    return new DOMQuad({ x, y }, { x: right, y }, { x: right, y: bottom }, { x, y: bottom });
  }

  static fromQuad(other?: Partial<Corners<PointInit>>): DOMQuad {
    const { p1, p2, p3, p4 } = toDictionary(other);
    return new DOMQuad(p1, p2, p3, p4);
  }

  getBounds(): DOMRect {
    const xs = CORNERS.map((corner) => this[corner].x);
    const ys = CORNERS.map((corner) => this[corner].y);
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    // jsdom has rectangles of its own, though no quads.
    const Rect = getGlobal<typeof DOMRect>('DOMRect') ?? DOMRect;
    return new Rect(left, top, Math.max(...xs) - left, Math.max(...ys) - top);
  }

  toJSON(): Corners<DOMPoint> {
    return pick(this, CORNERS);
  }

  /** @internal */
  [COPY](): object {
    return DOMQuad.fromQuad(this);
  }
}
defineInterface(DOMQuad, 'DOMQuad', { readonly: CORNERS });
