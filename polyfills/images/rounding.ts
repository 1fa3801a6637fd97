// A canvas stores each colour multiplied by its alpha. The `canvas` package rounds down both on the
// way in and on the way out, so translucent pixels would darken each time that they are saved.
// These corrections make it round to the nearest, as browsers do.

function correct(data: Uint8ClampedArray, fix: (value: number, alpha: number) => number): void {
  for (let at = 3; at < data.length; at += 4) {
    const alpha = data[at];
    if (alpha === 0 || alpha === 255) continue;
    for (let channel = at - 3; channel < at; channel++) data[channel] = fix(data[channel], alpha);
  }
}

/** Raises each colour just so far that rounding down stores the nearest value. */
export function correctBeforeWriting(data: Uint8ClampedArray): void {
  correct(
    data,
    (value, alpha) => Math.floor((Math.round((value * alpha) / 255) * 255) / alpha) + 1,
  );
}

/** Works out the stored value from one that was rounded down, and divides it again. */
export function correctAfterReading(data: Uint8ClampedArray): void {
  correct(data, (value, alpha) => Math.round((Math.ceil((value * alpha) / 255) * 255) / alpha));
}

const verdicts = new WeakMap<object, boolean>();

/** Tries the package of a context, on a scratch context that is made only the first time. */
export function roundsDown(
  context: CanvasRenderingContext2D,
  createScratch: () => CanvasRenderingContext2D,
): boolean {
  const methods = Object.getPrototypeOf(context) as CanvasRenderingContext2D;
  if (!verdicts.has(methods)) {
    const scratch = createScratch();
    const pixel = methods.createImageData.bind(scratch)(1, 1);
    pixel.data.set([1, 1, 1, 200]);
    methods.putImageData.bind(scratch)(pixel, 0, 0);
    verdicts.set(methods, methods.getImageData.call(scratch, 0, 0, 1, 1).data[0] === 0);
  }
  return verdicts.get(methods)!;
}
