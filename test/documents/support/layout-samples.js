// Values whose documents depend on how the writer lays them out, or on a replacer.
import { network, SHAPES } from '../../support/networks.js';

const makeNode = (id) => ({ id, at: new Date(id) });

/** `make` gives what is written, and `expect` what is read, if that is something else. */
export const layoutSamples = {
  'forward references': {
    make: () => ({ users: network(SHAPES.ring, 50, { makeNode }).nodes }),
  },
  'segments for a long key': {
    make: () => ({ ['k'.repeat(20000)]: Array(520).fill(NaN) }),
  },
  'a replacer that filters lists and drops a first sight': {
    make() {
      const user = makeNode(5);
      return { owner: user, list: [null, new Date(6), 7, user], editor: user };
    },
    replacer: (key, value) =>
      key === 'owner' ? undefined : key === 'list' ? value.filter((item) => item !== null) : value,
    expect() {
      const user = makeNode(5);
      return { list: [new Date(6), 7, user], editor: user };
    },
  },
};
