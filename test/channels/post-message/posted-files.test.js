import test from 'ava';
import { createCodec, postmessage, Typeson } from '../../../index.ts';

const codec = createCodec(postmessage);
const typeson = new Typeson().register(postmessage);
const trips = {
  codec: (value) => codec.deserialize(structuredClone(codec.serialize(value))),
  Typeson: (value) => typeson.revive(structuredClone(typeson.encapsulate(value))),
};

for (const [name, trip] of Object.entries(trips)) {
  test(`${name}: a File arrives with its name and time, also in a FormData`, async (t) => {
    const file = new File(['hi'], 'a.txt', { type: 'text/plain', lastModified: 5 });
    const form = new FormData();
    form.append('upload', file);
    const copy = trip({ file, again: file, form, blob: new Blob(['b']) });
    for (const arrived of [copy.file, copy.form.get('upload')]) {
      t.true(arrived instanceof File);
      t.like(arrived, { name: 'a.txt', type: 'text/plain', lastModified: 5 });
      t.is(await arrived.text(), 'hi');
    }
    t.is(copy.again, copy.file);
    t.false(copy.blob instanceof File);
  });
}

test('a damaged payload is refused', (t) => {
  const sound = { contents: new Blob([]), name: 'a', lastModified: 5 };
  const read = (file) => codec.deserialize({ file, $types: { file: 'namedBlob' } }).file;
  t.is(read(sound).name, 'a');
  for (const key of Object.keys(sound)) {
    t.throws(() => read({ ...sound, [key]: [] }), { code: 'BAD_PAYLOAD' });
  }
});
