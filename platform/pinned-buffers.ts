import { survives } from './brands.js';
import { getGlobal } from './objects.js';

interface NodeProcess {
  versions?: { node?: string };
  getBuiltinModule?(name: string): { isMarkedAsUntransferable?(value: unknown): boolean };
}

/**
 * Gives a test for the buffers that Node keeps to itself, such as its Buffer pools. Asked to
 * transfer one, Node 20 quietly copies it.
 *
 * @param native The platform's `structuredClone`, if there is one.
 */
export function pinnedTest(
  native: ((value: unknown, options: { transfer: never[] }) => unknown) | undefined,
): (buffer: ArrayBuffer) => boolean {
  const process = getGlobal<NodeProcess>('process');
  const isMarked = process?.getBuiltinModule?.('worker_threads')?.isMarkedAsUntransferable;
  if (isMarked) return isMarked;
  // Node 20 skips such a buffer before it looks for duplicates, and detaches nothing on finding one.
  const acceptsTwice = (buffer: ArrayBuffer): boolean =>
    survives(() => native!(0, { transfer: [buffer, buffer] as never[] }), buffer);
  // A function that lets duplicates by would detach the buffer under test.
  return native && process?.versions?.node && !acceptsTwice(new ArrayBuffer(1))
    ? acceptsTwice
    : () => false;
}
