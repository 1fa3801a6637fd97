import { Blob as NodeBlob } from 'node:buffer';
import test from 'ava';
import { parse, parseAsync, stringify, stringifyAsync } from '../index.ts';
import * as polyfills from '../polyfills/index.ts';

const { createObjectURL, getSyncBytes, installPolyfills, SyncBlob, SyncFile } = polyfills;

const count = (length) => Uint8Array.from({ length }, (_, index) => index + 1);

test.serial("importing installs nothing, and installing keeps Node's own", (t) => {
  const natives = () => [structuredClone, URL.createObjectURL, Blob, File, crypto.subtle];
  const before = natives();
  t.is(globalThis.DOMPoint, undefined);
  installPolyfills(globalThis, { canvas: false });
  t.is(globalThis.DOMPoint, polyfills.DOMPoint);
  t.is(globalThis.OffscreenCanvas, undefined);
  t.deepEqual(natives(), before);
});

test('every polyfilled class survives a round trip', async (t) => {
  const frame = { format: 'I420', codedWidth: 4, codedHeight: 4, timestamp: 1 };
  const audio = { format: 's16-planar', sampleRate: 8000, numberOfFrames: 2, numberOfChannels: 2 };
  const values = [
    new DOMPointReadOnly(1, -0, NaN),
    new DOMRect(1, 2, -3, 4),
    new DOMQuad({ x: 1 }, { y: 2 }),
    new DOMMatrix('rotateX(10deg)'),
    new DOMMatrixReadOnly([1, 2, 3, 4, 5, 6]),
    new ImageData(Uint8ClampedArray.from(count(8)), 2, 1, { colorSpace: 'display-p3' }),
    IDBKeyRange.lowerBound([new Date(1), 'a'], true),
    new QuotaExceededError('m', { quota: 1, requested: 2 }),
    new WebTransportError('m', { source: 'session', streamErrorCode: 3 }),
    new GPUPipelineError('m', { reason: 'internal' }),
    new EncodedAudioChunk({ type: 'key', timestamp: 1, data: count(3) }),
    new EncodedVideoChunk({ type: 'delta', timestamp: 1, duration: 2, data: count(3) }),
    new AudioData({ ...audio, timestamp: 0, data: count(8) }),
    new VideoFrame(count(24), frame),
    new VideoFrame(count(24), {
      ...frame,
      visibleRect: { x: 2, width: 2, height: 4 },
      rotation: 90,
    }),
  ];
  for (const value of values) t.deepEqual(await parseAsync(await stringifyAsync(value)), value);
});

test('a FileList can be indexed and iterated', (t) => {
  const list = parse(stringify(new FileList([new SyncFile(['a'], 'a.txt')])));
  t.true(list instanceof FileList);
  t.deepEqual([list.length, list[0].name, list.item(1), [...list]], [1, 'a.txt', null, [list[0]]]);
});

test('a SyncBlob has the bytes that a Blob would', async (t) => {
  const bytes = count(6);
  const parts = [
    'é\ud800',
    new DataView(bytes.buffer, 2, 2),
    bytes.buffer,
    new SyncFile(['x'], 'x'),
    5,
  ];
  const blob = new SyncBlob(parts, { type: 'A/B' });
  const expected = Buffer.from(await new NodeBlob(parts).arrayBuffer());
  bytes.fill(0);
  getSyncBytes(blob).fill(0);
  t.true(blob instanceof NodeBlob);
  t.deepEqual([blob.type, getSyncBytes(blob)], ['a/b', expected]);
  t.deepEqual(getSyncBytes(blob.slice(1, -2)), expected.subarray(1, -2));
  t.deepEqual(Buffer.from(await parse(stringify(blob)).arrayBuffer()), expected);
});

test('slice rounds to the nearest place, and a half to the even one', async (t) => {
  for (const blob of [new SyncBlob(['abcd']), new SyncFile([new NodeBlob(['abcd'])], 'a')]) {
    const slices = [[0, 1.5], [0, 2.5], [0.6], [-1.5], [-0.5], [NaN, Infinity]];
    const texts = await Promise.all(slices.map((range) => blob.slice(...range).text()));
    t.deepEqual(texts, ['ab', 'ab', 'bcd', 'cd', 'abcd', 'abcd']);
  }
});

test('a SyncBlob with a Node Blob in it is read only asynchronously', async (t) => {
  const blob = new SyncBlob(['a', new NodeBlob(['bc'])]);
  t.is(getSyncBytes(blob), undefined);
  t.throws(() => stringify({ blob }), { message: /stringifyAsync/ });
  t.is(await blob.slice(1).text(), 'bc');
});

test('a request with methods of its own reads object URLs and data URLs', (t) => {
  function Request() {
    this.open = () => {};
    this.send = () => (this.responseText = 'from the network');
  }
  Request.prototype.overrideMimeType = polyfills.xmlHttpRequestOverrideMimeType({
    polyfillDataURLs: true,
  });
  const read = (url) => {
    const request = new Request();
    request.overrideMimeType('text/plain; charset=x-user-defined');
    request.open('GET', url, false);
    request.send();
    return request.responseText;
  };
  const url = createObjectURL(new SyncBlob([Uint8Array.of(65, 200)]));
  for (const same of [url, 'data:,A%C8', 'data:a/b;base64,Qcg=']) t.is(read(same), 'A\uf7c8');
  polyfills.revokeObjectURL(url);
  t.is(read(url), 'from the network');
  t.throws(() => createObjectURL({}), { instanceOf: TypeError });
});

test('a bare object with only overrideMimeType reads object URLs and data URLs', (t) => {
  const request = {
    overrideMimeType: polyfills.xmlHttpRequestOverrideMimeType({ polyfillDataURLs: true }),
  };
  const read = (url) => {
    request.overrideMimeType('text/plain; charset=x-user-defined');
    request.open('GET', url, false);
    request.send();
    return [request.status, request.responseText];
  };
  const url = createObjectURL(new SyncBlob(['A']));
  for (const same of [url, 'data:,A']) t.deepEqual(read(same), [200, 'A']);
  polyfills.revokeObjectURL(url);
  t.throws(() => read(url), { any: true, name: 'NetworkError' });
  t.false('open' in {});
});

test('buildWebgpu installs the classes with their tags, and navigator.gpu', (t) => {
  const gpu = {};
  polyfills.buildWebgpu({ create: () => gpu, globals: { GPUCompilationInfo: class {} } });
  t.is(navigator.gpu, gpu);
  t.is(`${new GPUCompilationInfo()}`, '[object GPUCompilationInfo]');
});
