import test from 'ava';
import { Replicator } from '../../index.ts';
import { LEGACY_ARRAY_NAMES } from '../../replicator/legacy-types.ts';
import { without } from './support.js';

for (const name of LEGACY_ARRAY_NAMES) {
  test(`a runtime without ${name} reads one as an array`, (t) => {
    const replicator = new Replicator();
    // The table of the longer document is read in another way.
    for (const length of [1, 200]) {
      const arrays = Array.from({ length }, () => globalThis[name].of(1, 200));
      const text = replicator.encode({ arrays, other: Int16Array.of(-3) });
      const read = without(name, () => replicator.decode(text));
      t.deepEqual(
        read.arrays,
        arrays.map((array) => [...array]),
      );
      t.deepEqual([...read.other], [-3]);
    }
  });
}
