import { COPY } from '../../platform/self-copy.js';
import { DOMRectReadOnly, type Rectangle, type RectInit } from '../geometry/rect.js';
import {
  defineInterface,
  domException,
  pick,
  STATE,
  toByteView,
  toInteger,
  type Bytes,
} from '../support/web-idl.js';
import { copyPlanes, isRgb, layOut, type PixelFormat, type PlaneLayout } from './planes.js';
import { toDuration, toTimestamp } from './time.js';

type ColorSpace = Record<'primaries' | 'transfer' | 'matrix', string | null> & {
  fullRange: boolean | null;
};

interface ViewInit {
  timestamp?: number;
  duration?: number | null;
  visibleRect?: RectInit;
  rotation?: number;
  flip?: boolean;
  displayWidth?: number;
  displayHeight?: number;
}

interface VideoFrameInit extends ViewInit {
  format: PixelFormat;
  codedWidth: number;
  codedHeight: number;
  timestamp: number;
  layout?: PlaneLayout[];
  colorSpace?: Partial<ColorSpace>;
}

interface CopyOptions {
  rect?: RectInit;
  layout?: PlaneLayout[];
  format?: PixelFormat;
}

type Open = Required<Omit<VideoFrameInit, 'layout'>> & { visibleRect: Rectangle; data: Uint8Array };

const SRGB = { primaries: 'bt709', transfer: 'iec61966-2-1', matrix: 'rgb', fullRange: true };
const REC709 = { primaries: 'bt709', transfer: 'bt709', matrix: 'bt709', fullRange: false };

function toColorSpace(init: Partial<ColorSpace>): ColorSpace {
  const { primaries = null, transfer = null, matrix = null, fullRange = null } = init;
  const fields = { primaries, transfer, matrix, fullRange };
  return Object.defineProperty({ ...fields }, 'toJSON', { value: () => ({ ...fields }) });
}

function wholeOf({ codedWidth, codedHeight }: Pick<Open, 'codedWidth' | 'codedHeight'>): Rectangle {
  return { x: 0, y: 0, width: codedWidth, height: codedHeight };
}

function toRectangle(init: RectInit, whole: Rectangle): DOMRectReadOnly {
  const x = toInteger(init.x ?? 0, 'x');
  const y = toInteger(init.y ?? 0, 'y');
  const width = toInteger(init.width, 'width', 1, whole.width - x);
  return new DOMRectReadOnly(x, y, width, toInteger(init.height, 'height', 1, whole.height - y));
}

/** Shows the pixels of a frame, which are shared and never changed, in another way. */
function viewOf(base: Open, init: ViewInit): Open {
  const visibleRect = toRectangle(init.visibleRect ?? base.visibleRect, wholeOf(base));
  // Refuses a visible part that starts inside a sample.
  layOut(base.format, visibleRect);
  const quarters = Math.round((init.rotation ?? 0) / 90);
  const rotation = ((base.rotation / 90 + (base.flip ? -quarters : quarters)) & 3) * 90;
  const turn = (size: number[], degrees: number): number[] =>
    degrees % 180 ? size.reverse() : size;
  const [baseWidth, baseHeight] = turn([base.displayWidth, base.displayHeight], base.rotation);
  const scaled = [
    Math.round((visibleRect.width * baseWidth) / base.visibleRect.width),
    Math.round((visibleRect.height * baseHeight) / base.visibleRect.height),
  ];
  const isSized = init.displayWidth !== undefined || init.displayHeight !== undefined;
  const [width, height] = isSized
    ? [init.displayWidth, init.displayHeight]
    : turn(scaled, rotation);
  return {
    ...base,
    visibleRect,
    rotation,
    flip: base.flip !== Boolean(init.flip),
    displayWidth: toInteger(width, 'displayWidth', 1),
    displayHeight: toInteger(height, 'displayHeight', 1),
    timestamp: toTimestamp(init.timestamp ?? base.timestamp),
    duration: toDuration(init.duration ?? base.duration),
  };
}

function fromBytes(source: Uint8Array, init: VideoFrameInit): Open {
  const { format } = init;
  const codedWidth = toInteger(init.codedWidth, 'codedWidth', 1);
  const codedHeight = toInteger(init.codedHeight, 'codedHeight', 1);
  const whole = wholeOf({ codedWidth, codedHeight });
  const given = layOut(format, whole, init.layout);
  if (source.length < given.size) throw new TypeError(`The data must have ${given.size} bytes.`);
  const tight = layOut(format, whole);
  const data = new Uint8Array(tight.size);
  copyPlanes(source, given.planes, data, tight.planes);
  const plain = {
    format,
    codedWidth,
    codedHeight,
    visibleRect: whole,
    rotation: 0,
    flip: false,
    displayWidth: codedWidth,
    displayHeight: codedHeight,
    timestamp: toTimestamp(init.timestamp),
    duration: null,
    colorSpace: toColorSpace(init.colorSpace ?? (isRgb(format) ? SRGB : REC709)),
    data,
  };
  return viewOf(plain, init);
}

function requireOpen(frame: VideoFrame): Open {
  if (frame.format === null) throw domException('InvalidStateError', 'The VideoFrame is closed.');
  return frame[STATE];
}

function layOutCopy(state: Open, { rect, layout, format }: CopyOptions): ReturnType<typeof layOut> {
  if (format !== undefined && format !== state.format) {
    throw domException(
      'NotSupportedError',
      `The polyfill cannot convert ${state.format} to ${format}.`,
    );
  }
  return layOut(state.format, toRectangle(rect ?? state.visibleRect, wholeOf(state)), layout);
}

/** WebCodecs' `VideoFrame`, made from bytes or from another frame. It cannot be drawn. */
export class VideoFrame {
  declare readonly format: PixelFormat | null;
  declare readonly codedWidth: number;
  declare readonly codedHeight: number;
  declare readonly visibleRect: DOMRectReadOnly | null;
  declare readonly rotation: number;
  declare readonly flip: boolean;
  declare readonly displayWidth: number;
  declare readonly displayHeight: number;
  declare readonly timestamp: number;
  declare readonly duration: number | null;
  declare readonly colorSpace: ColorSpace;
  /** @internal */
  declare readonly [STATE]: Open;

  constructor(bytes: Bytes, init: VideoFrameInit);
  constructor(frame: VideoFrame, init?: ViewInit);
  constructor(source: Bytes | VideoFrame, init: ViewInit = {}) {
    this[STATE] =
      source instanceof VideoFrame
        ? viewOf(requireOpen(source), init)
        : fromBytes(toByteView(source, "The polyfill's source"), init as VideoFrameInit);
  }

  get codedRect(): DOMRectReadOnly | null {
    return this.format && DOMRectReadOnly.fromRect(wholeOf(this));
  }

  allocationSize(options: CopyOptions = {}): number {
    return layOutCopy(requireOpen(this), options).size;
  }

  async copyTo(destination: Bytes, options: CopyOptions = {}): Promise<PlaneLayout[]> {
    const state = requireOpen(this);
    const { planes, size } = layOutCopy(state, options);
    const target = toByteView(destination, 'The destination');
    if (target.length < size) throw new TypeError('The destination is too small.');
    copyPlanes(state.data, layOut(state.format, wholeOf(state)).planes, target, planes);
    return planes.map((plane) => pick(plane, ['offset', 'stride']));
  }

  clone(): VideoFrame {
    return new VideoFrame(this);
  }

  close(): void {
    const sizes = { codedWidth: 0, codedHeight: 0, displayWidth: 0, displayHeight: 0 };
    Object.assign(this[STATE], sizes, { format: null, visibleRect: null, data: new Uint8Array() });
  }

  /** @internal */
  [COPY](): object | undefined {
    return this.format ? this.clone() : undefined;
  }
}
defineInterface(VideoFrame, 'VideoFrame', {
  readonly: [
    'format',
    'codedWidth',
    'codedHeight',
    'visibleRect',
    'rotation',
    'flip',
    'displayWidth',
    'displayHeight',
    'timestamp',
    'duration',
    'colorSpace',
  ],
});
