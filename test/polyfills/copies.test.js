import test from 'ava';
import { clone, structuredClone as shim } from '../../clone/index.ts';
import * as polyfills from '../../polyfills/index.ts';

const { DOMPoint, FileList, ImageData, QuotaExceededError, VideoFrame } = polyfills;

const makeFrame = () =>
  new VideoFrame(Uint8Array.of(1, 2, 3, 4), {
    format: 'RGBA',
    codedWidth: 1,
    codedHeight: 1,
    timestamp: 1,
  });

const copiers = {
  clone,
  'clone with exact descriptors': (value) => clone(value, { preserveDescriptors: true }),
  structuredClone: shim,
};

for (const [name, copyOf] of Object.entries(copiers)) {
  test(`${name} copies polyfilled objects`, (t) => {
    for (const source of [
      new DOMPoint(1, -0, NaN),
      new polyfills.DOMPointReadOnly(1),
      new polyfills.DOMRect(1, 2, -3, 4),
      new polyfills.DOMRectReadOnly(1),
      new polyfills.DOMQuad({ x: 1 }),
      new polyfills.DOMMatrix('rotateX(10deg)'),
      new polyfills.DOMMatrixReadOnly([1, 2, 3, 4, 5, 6]),
      new ImageData(Uint8ClampedArray.of(1, 2, 3, 4), 1, 1, { colorSpace: 'display-p3' }),
      new QuotaExceededError('m', { quota: 1 }),
      new polyfills.WebTransportError('m', { streamErrorCode: 3 }),
      new polyfills.GPUPipelineError('m', { reason: 'internal' }),
      new polyfills.EncodedAudioChunk({ type: 'key', timestamp: 1, data: Uint8Array.of(1) }),
      makeFrame(),
    ]) {
      const copy = copyOf(source);
      t.not(copy, source);
      t.is(Object.getPrototypeOf(copy), Object.getPrototypeOf(source));
      for (const key in source) t.deepEqual(copy[key], source[key], key);
      t.is(copy.stack, source.stack);
    }
  });

  test(`${name} keeps the identity of pixels and files, and shares no state`, (t) => {
    const image = new ImageData(1, 1);
    const file = new File(['a'], 'a.txt');
    const point = new DOMPoint(1);
    const copy = copyOf({ image, data: image.data, list: new FileList([file]), file, point });
    copy.data[0] = copy.point.x = 9;
    t.deepEqual([copy.image.data[0], image.data[0], point.x], [9, 0, 1]);
    t.true(copy.list instanceof FileList && copy.list.length === 1);
    t.is(copy.list.item(0), copy.file);
  });
}

test('clone keeps the subclass and the fields of a polyfilled object', (t) => {
  class Corner extends DOMPoint {
    labels = ['a'];
  }
  const source = new Corner(3);
  const copy = clone(source);
  t.true(copy instanceof Corner && copy.labels !== source.labels);
  t.deepEqual([copy.x, copy.labels], [3, ['a']]);
});

test('a closed or detached object is shared by clone, and refused by structuredClone', (t) => {
  const frame = makeFrame();
  frame.close();
  const image = new ImageData(1, 1);
  structuredClone(0, { transfer: [image.data.buffer] });
  for (const value of [frame, image]) {
    t.is(clone(value), value);
    t.throws(() => shim({ value }), { name: 'DataCloneError', message: /"value"/, any: true });
  }
});

test('structuredClone moves a polyfilled object, and only if all else succeeds', (t) => {
  const frame = makeFrame();
  const buffer = new ArrayBuffer(1);
  for (const refused of [new DOMPoint(), new AbortController(), Buffer.from('pooled').buffer]) {
    const transfer = [frame, buffer, refused];
    t.throws(() => shim(frame, { transfer }), { name: 'DataCloneError', any: true });
  }
  t.deepEqual([frame.format, buffer.byteLength], ['RGBA', 1]);
  const [moved] = shim([frame], { transfer: [frame, buffer] });
  t.deepEqual([moved.format, frame.format, buffer.byteLength], ['RGBA', null, 0]);
});
