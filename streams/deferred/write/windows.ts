// An iterable often yields one buffer piece by piece. To send the whole buffer with each piece, as
// a document does, would send it many times over. So a yielded view is sent as a copy of its window.
import { typedArrayName } from '../../../platform/brands.js';
import { getGlobal } from '../../../platform/objects.js';
import { elementSize, isOutOfBounds } from '../../../platform/views.js';
import type { ViewClass } from '../../../types/binary/view-spec.js';

type Range = [start: number, end: number];

/** A view must start at a multiple of its element's size, and no element is larger than this. */
const LARGEST_ELEMENT = 8;

const copyOf = (buffer: ArrayBufferLike, [start, end]: Range): ArrayBuffer =>
  new Uint8Array(buffer, start, end - start).slice().buffer;

/** Gives the range that covers all the others, if any two of them overlap. */
function coverOfOverlapping(ranges: Range[]): Range | undefined {
  const sorted = ranges.filter(([start, end]) => start < end).sort(([a], [b]) => a - b);
  if (!sorted.some(([start], index) => index > 0 && start < sorted[index - 1][1])) return undefined;
  const [[first]] = sorted;
  return [
    first - (first % LARGEST_ELEMENT),
    sorted.reduce((last, [, end]) => Math.max(last, end), 0),
  ];
}

/** The windows that are cut for one draft of a yielded value. */
export class Windows {
  readonly #ranges = new Map<ArrayBufferLike, Range[]>();
  /** The buffers whose views are written as they are: the copies, and those that are sent anyway. */
  readonly #uncut = new Set<ArrayBufferLike>();
  /** For a buffer whose views overlap, the one copy that they share and where it starts. */
  readonly #shared = new Map<ArrayBufferLike, [copy: ArrayBuffer, start: number]>();

  keepsWhole(buffer: ArrayBufferLike): boolean {
    return this.#uncut.has(buffer);
  }

  needsCut(view: ArrayBufferView): boolean {
    const { buffer } = view;
    return !isOutOfBounds(view) && view.byteLength < buffer.byteLength && !this.#uncut.has(buffer);
  }

  /** Gives a view of the same class, on a copy of the window. */
  cut(view: ArrayBufferView): ArrayBufferView {
    const { buffer, byteOffset, byteLength } = view;
    const range: Range = [byteOffset, byteOffset + byteLength];
    if (!this.#ranges.get(buffer)?.push(range)) this.#ranges.set(buffer, [range]);
    const shared = byteLength > 0 ? this.#shared.get(buffer) : undefined;
    const [copy, start] = shared ?? [copyOf(buffer, range), byteOffset];
    this.#uncut.add(copy);
    const View = getGlobal<ViewClass>(typedArrayName(view) ?? 'DataView')!;
    const window = new View(copy, byteOffset - start, byteLength / elementSize(view));
    return Object.setPrototypeOf(window, Object.getPrototypeOf(view));
  }

  /**
   * Views may share memory with each other, or with a whole buffer in the same value. If cutting has
   * separated any such, this gives the windows for a second draft, which keep them together.
   */
  forSecondDraft(isSentWhole: (buffer: ArrayBufferLike) => boolean): Windows | undefined {
    let second: Windows | undefined;
    for (const [buffer, ranges] of this.#ranges) {
      if (isSentWhole(buffer)) {
        (second ??= new Windows()).#uncut.add(buffer);
        continue;
      }
      const cover = coverOfOverlapping(ranges);
      if (cover) (second ??= new Windows()).#shared.set(buffer, [copyOf(buffer, cover), cover[0]]);
    }
    return second;
  }
}
