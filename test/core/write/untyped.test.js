import test from 'ava';
import { computed, reactive, ref, shallowRef, toRef } from 'vue';
import {
  builtin,
  createCodec,
  postmessage,
  structuredCloning,
  Typeson,
  userObject,
} from '../../../index.ts';
import { fails } from '../../support/failures.js';

const presets = { builtin, postmessage, structuredCloning, userObject };

for (const [name, preset] of Object.entries(presets)) {
  test(`under ${name}, a ref is refused rather than written hollow`, (t) => {
    const [typeson, codec] = [new Typeson().register(preset), createCodec(preset)];
    for (const cell of [ref(1), shallowRef(1), computed(() => 1), toRef({ a: 1 }, 'a')]) {
      const state = reactive({ list: [cell] });
      fails(t, () => typeson.encapsulate(state), 'UNSUPPORTED_VALUE', 'list.0');
      fails(t, () => codec.serialize(state), 'UNSUPPORTED_VALUE', 'list.0');
    }
    const asFields = new Typeson({ onUnregistered: 'fields' }).register(preset);
    t.is(asFields.encapsulate({ count: ref(1) }).count._value, 1);
  });
}
