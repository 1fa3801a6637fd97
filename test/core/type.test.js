import test from 'ava';
import { classType, createCodec, date, everyday, fieldsType, Typeson } from '../../index.ts';
import { fails } from '../support/failures.js';

class User {}
const RIGHT_LIST = /\[everyday, \{ User: fieldsType\(User\) \}\]/;

const wrongEverywhere = {
  'a spec without a name': fieldsType(User),
  'a classType without a name': classType(User, String, Object),
  'a spec of functions without a name': { test: function () {}, replace: function () {} },
  'a class without a name': User,
  'a list of classes': [User],
  'a name and a spec as a pair': ['User', fieldsType(User)],
  'a Map of specs': new Map([['User', fieldsType(User)]]),
  'a promise of a preset': Promise.resolve(everyday),
  'a preset under a name': { everyday },
  'a set under a name': { date },
  'options among the types': { errorStack: false },
  'a missing import': undefined,
};

for (const [name, entry] of Object.entries(wrongEverywhere)) {
  test(`${name} is refused, with the right list`, (t) => {
    for (const list of [[everyday, entry], entry]) {
      fails(t, () => createCodec(list), 'BAD_SPEC', undefined, RIGHT_LIST);
      fails(t, () => new Typeson().register(list), 'BAD_SPEC', undefined, RIGHT_LIST);
    }
  });
}

test('a codec refuses a class, a triple or an uncalled maker, with the right list', (t) => {
  for (const spec of [User, [Boolean, String, Number], fieldsType]) {
    fails(t, () => createCodec([everyday, { User: spec }]), 'BAD_SPEC', undefined, RIGHT_LIST);
  }
});

test('a type may be named as a hook is', (t) => {
  const names = (engine) => Object.keys(engine.types);
  const spec = fieldsType(User);
  t.deepEqual(names(createCodec({ test: spec, replace: spec })), ['test', 'replace']);
  t.deepEqual(names(new Typeson().register({ test: User })), ['test']);
});

test("types in the place of a codec's options are refused, with the right list", (t) => {
  for (const types of [{ User: fieldsType(User) }, date, everyday]) {
    fails(t, () => createCodec(everyday, types), 'BAD_SPEC', undefined, RIGHT_LIST);
  }
});
