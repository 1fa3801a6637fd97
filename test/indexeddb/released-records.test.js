import { readdirSync, readFileSync } from 'node:fs';
import test from 'ava';
import { IDBFactory } from 'fake-indexeddb';
import 'fake-indexeddb/auto';
import { wrap } from 'idb';
import { classType, createCodec, fieldsType, postmessage, Typeson } from '../../index.ts';
import { wrapIndexedDB } from '../../indexeddb/index.ts';
import { difference } from '../support/difference.js';
import { theirs } from '../support/reference.js';
import { Money, recordSamples, User } from './support/released-records.js';

const types = [postmessage, { User: fieldsType(User), Money: classType(Money) }];
const dump = new theirs.Typeson().register(theirs.builtin);
const folder = new URL('../fixtures/documents/records/', import.meta.url);

function open(factory) {
  const request = factory.open('old');
  request.onupgradeneeded = () => request.result.createObjectStore('rows');
  return wrap(request);
}

for (const file of readdirSync(folder)) {
  test(`the records in ${file} open, and again once they are put back`, async (t) => {
    const records = JSON.parse(readFileSync(new URL(file, folder), 'utf8'));
    t.deepEqual(Object.keys(records), Object.keys(recordSamples));
    for (const codec of [createCodec(types), new Typeson().register(types)]) {
      const factory = new IDBFactory();
      const [bare, wrapped] = [await open(factory), await open(wrapIndexedDB(factory, codec))];
      for (const [name, text] of Object.entries(records)) {
        await bare.put('rows', dump.parse(text), name);
        const expected = recordSamples[name]();
        const value = await wrapped.get('rows', name);
        t.is(difference(value, expected), undefined, name);
        await wrapped.put('rows', value, name);
        t.is(difference(await wrapped.get('rows', name), expected), undefined, name);
      }
      t.is((await wrapped.get('rows', 'a primitive payload twice')).total.toJSON(), 5);
    }
  });
}
