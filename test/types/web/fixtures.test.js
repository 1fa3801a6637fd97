// The tables on our polyfills. test/integration/web runs them on the real classes, and with canvases.
import test from 'ava';
import * as typekeep from '../../../index.ts';
import { installPolyfills } from '../../../polyfills/index.ts';
import { keepValues, refuseValues } from '../../support/web/fixture-runs.js';
import { webDifference } from '../../support/web/web-difference.js';

installPolyfills(globalThis, { canvas: false });

const MAY_LACK = [
  ...['ImageBitmap', 'OffscreenCanvas', 'GPUCompilationInfo', 'float16 pixels'],
  ...['RTCError', 'document', 'postMessage'],
];

function passes(t, { failures, lacking }) {
  t.deepEqual(failures, {});
  t.deepEqual(
    lacking.filter((need) => !MAY_LACK.includes(need)),
    [],
  );
}

test('keeps every fixture', async (t) => passes(t, await keepValues(typekeep, false)));

test('refuses what cannot be kept, with its path', async (t) =>
  passes(t, await refuseValues(typekeep)));

test('the comparison looks inside web objects', async (t) => {
  const blob = new Blob(['a']);
  const pairs = [
    [blob, new Blob(['b'])],
    [blob, new File(['a'], 'n')],
    [
      [blob, blob],
      [blob, new Blob(['a'])],
    ],
    [new DOMPoint(0), new DOMPoint(-0)],
    [new DOMException('m', 'A'), new DOMException('m', 'B')],
    [new Headers({ a: '1' }), new Headers({ a: '2' })],
    [IDBKeyRange.only(5), IDBKeyRange.only(new Date(5))],
  ];
  for (const [left, right] of pairs) t.truthy(await webDifference(left, right));
});
