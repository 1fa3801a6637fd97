import test from 'ava';
import { clone } from '../../clone/index.ts';
import { AudioData, EncodedVideoChunk, VideoFrame } from '../../polyfills/index.ts';

test('a copy of AudioData outlives its source, and a closed one is shared', (t) => {
  const shape = { format: 'u8', sampleRate: 8000, numberOfFrames: 2, numberOfChannels: 1 };
  const audio = new AudioData({ ...shape, timestamp: 5, data: Uint8Array.of(1, 2) });
  const copy = clone(audio);
  audio.close();
  const samples = new Uint8Array(2);
  copy.copyTo(samples, { planeIndex: 0 });
  t.like(copy, { ...shape, timestamp: 5 });
  t.deepEqual([...samples], [1, 2]);
  t.is(clone(audio), audio);
});

test('an EncodedVideoChunk is copied with its bytes', (t) => {
  const chunk = new EncodedVideoChunk({ type: 'key', timestamp: 5, data: Uint8Array.of(1, 2) });
  const copy = clone(chunk);
  const bytes = new Uint8Array(2);
  copy.copyTo(bytes);
  t.not(copy, chunk);
  t.deepEqual([copy.type, copy.timestamp, ...bytes], ['key', 5, 1, 2]);
});

test("a frame's layout must have each plane, and apart", (t) => {
  const withOffsets = (offsets) =>
    new VideoFrame(new Uint8Array(6), {
      ...{ format: 'NV12', codedWidth: 2, codedHeight: 2, timestamp: 0 },
      layout: offsets.map((offset) => ({ offset, stride: 2 })),
    });
  t.is(withOffsets([0, 4]).allocationSize(), 6);
  t.throws(() => withOffsets([0]), { instanceOf: TypeError, message: /2 planes/ });
  t.throws(() => withOffsets([0, 2]), { instanceOf: TypeError, message: /overlap/ });
});
