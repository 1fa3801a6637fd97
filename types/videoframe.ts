import { asyncWriteRequired, valueError } from '../core/errors.js';
import type { StateObject, TypeSpecSet } from '../core/spec.js';
import type { Fields } from '../platform/objects.js';
import { later } from './web/async-hooks.js';
import { mediaFieldsOf } from './web/media.js';
import { check, checkPrimitives, construct, fieldsOf, isCount } from '../core/payload.js';
import { pick, requireClass, webType } from './web/web-type.js';

const EXPECTED = 'the format, size and pixels of a VideoFrame';
const RECT_KEYS = ['x', 'y', 'width', 'height'];
const COLOR_KEYS = ['primaries', 'transfer', 'matrix', 'fullRange'];

type Rect = Record<'x' | 'y' | 'width' | 'height', number>;
type Frame = VideoFrame & { rotation?: number; flip?: boolean };

/** How the coded pixels are shown. */
interface View {
  visibleRect: Rect;
  displayWidth: number;
  displayHeight: number;
  rotation: number;
  flip: boolean;
}

function refuseClosed(frame: Frame): void {
  if (frame.codedWidth === 0) throw valueError('UNSUPPORTED_VALUE', 'The VideoFrame is closed.');
}

async function write(frame: Frame): Promise<Fields> {
  refuseClosed(frame);
  const { format, codedWidth, codedHeight, rotation, flip } = frame;
  // A frame that lives on the GPU may have no format of its own.
  const conversion = format ? {} : ({ format: 'RGBA' } as const);
  const options = { rect: { x: 0, y: 0, width: codedWidth, height: codedHeight }, ...conversion };
  const data = new ArrayBuffer(frame.allocationSize(options));
  const payload: Fields = {
    ...pick(frame, ['format', 'codedWidth', 'codedHeight', 'timestamp', 'duration']),
    ...conversion,
    visibleRect: pick(frame.visibleRect!, RECT_KEYS),
    ...pick(frame, ['displayWidth', 'displayHeight']),
    colorSpace: format ? pick(frame.colorSpace, COLOR_KEYS) : null,
    data,
  };
  if (rotation) payload.rotation = rotation;
  if (flip) payload.flip = flip;
  // typeson copies the visible pixels alone, and then cannot read them.
  if (isCropped(payload.visibleRect as Rect, codedWidth, codedHeight)) payload.uncropped = true;
  const [, withAlpha] = await Promise.all([
    frame.copyTo(data, options),
    copyWithAlpha(frame, options.rect),
  ]);
  const bytes = new Uint8Array(data);
  for (let at = 3; at < withAlpha.length; at += 4) {
    if (withAlpha[at] === 255 || withAlpha[at] === bytes[at]) continue;
    bytes[at] = withAlpha[at];
    payload.alpha = 'discard';
  }
  return payload;
}

/**
 * Firefox still paints the alpha of a frame that was made with `alpha: 'discard'`, and only a
 * copy in another format shows it. Gives nothing for a frame that cannot hide any.
 */
async function copyWithAlpha(frame: Frame, visibleRect: Rect): Promise<Uint8Array> {
  const bytes = new Uint8Array(
    frame.format?.endsWith('X') ? visibleRect.width * visibleRect.height * 4 : 0,
  );
  if (bytes.length === 0) return bytes;
  let whole: Frame | undefined;
  try {
    // It converts only the visible pixels.
    whole = new VideoFrame(frame, { visibleRect });
    await whole.copyTo(bytes, { format: 'RGBA' });
    return bytes;
  } catch {
    // This runtime converts no frames.
    return bytes.fill(255);
  } finally {
    whole?.close();
  }
}

/** Makes the whole frame, in the way that it came by a hidden alpha if it has one. */
function createFrame(
  FrameClass: typeof VideoFrame,
  data: ArrayBuffer,
  init: VideoFrameBufferInit,
  alpha: unknown,
): Frame {
  if (alpha === 'discard') {
    const format = init.format.replace('X', 'A') as VideoPixelFormat;
    const source = new FrameClass(data, { ...init, format });
    const frame = new FrameClass(source, { alpha });
    source.close();
    if (frame.format === init.format) return frame;
    frame.close();
  }
  return new FrameClass(data, init);
}

function isCropped({ width, height }: Rect, codedWidth: number, codedHeight: number): boolean {
  return width !== codedWidth || height !== codedHeight;
}

function viewOf(payload: Fields): View {
  const { displayWidth, displayHeight, rotation = 0, flip = false } = payload;
  const visibleRect = pick(fieldsOf(payload.visibleRect, EXPECTED), RECT_KEYS);
  check([displayWidth, displayHeight, ...Object.values(visibleRect)].every(isCount), EXPECTED);
  check([0, 90, 180, 270].includes(rotation as number) && typeof flip === 'boolean', EXPECTED);
  return { visibleRect, displayWidth, displayHeight, rotation, flip } as View;
}

function shows(frame: Frame, view: View): boolean {
  return (
    frame.visibleRect!.width === view.visibleRect.width &&
    frame.visibleRect!.height === view.visibleRect.height &&
    frame.displayWidth === view.displayWidth &&
    frame.displayHeight === view.displayHeight &&
    (frame.rotation ?? 0) === view.rotation &&
    (frame.flip ?? false) === view.flip
  );
}

/** Shows a whole frame as `view` says. Cropping it as it is made would change its coded size. */
function applyView(FrameClass: typeof VideoFrame, whole: Frame, view: View): Frame {
  if (shows(whole, view)) return whole;
  // Chromium takes the display size from before the rotation, and gives it from after.
  const turned = { ...view, displayWidth: view.displayHeight, displayHeight: view.displayWidth };
  try {
    for (const init of view.rotation % 180 ? [view, turned] : [view]) {
      const frame = construct(EXPECTED, () => new FrameClass(whole, init));
      if (shows(frame, view)) return frame;
      frame.close();
    }
  } finally {
    whole.close();
  }
  throw valueError('MISSING_GLOBAL', 'This runtime cannot rotate or flip a VideoFrame.');
}

function read(payload: Fields, state: StateObject): Frame {
  const fields = mediaFieldsOf(payload, EXPECTED, state);
  const { format, timestamp, duration, data, uncropped } = fields;
  let { codedWidth, codedHeight } = fields;
  const view = viewOf(fields);
  check(typeof format === 'string' && isCount(codedWidth) && isCount(codedHeight), EXPECTED);
  if (uncropped !== true) {
    ({ width: codedWidth, height: codedHeight } = view.visibleRect);
    view.visibleRect.x = view.visibleRect.y = 0;
  }
  // Every format has at least a byte for each pixel.
  check((codedWidth as number) * (codedHeight as number) <= data.byteLength, EXPECTED);
  const colorSpace =
    fields.colorSpace == null ? undefined : pick(fieldsOf(fields.colorSpace, EXPECTED), COLOR_KEYS);
  checkPrimitives(Object.values(colorSpace ?? {}), EXPECTED);
  const init = { format, codedWidth, codedHeight, timestamp, duration, colorSpace };
  const FrameClass = requireClass<typeof VideoFrame>('VideoFrame');
  const whole = construct(EXPECTED, () =>
    createFrame(FrameClass, data, init as VideoFrameBufferInit, fields.alpha),
  );
  return applyView(FrameClass, whole, view);
}

/** Keeps VideoFrames. Writing needs an `Async` method, and the pixels the `arraybuffer` type. */
export const videoframe: TypeSpecSet = {
  videoframe: webType<Frame>('VideoFrame', ['codedWidth', 'copyTo'], {
    // Without a `replace`, typeson's engine would write a reference to nothing.
    replace(frame) {
      refuseClosed(frame);
      throw asyncWriteRequired('videoframe');
    },
    replaceAsync: (frame) => later(() => write(frame)),
    revive: read,
  }),
};

export default videoframe;
