import test from 'ava';
import { OPTION_NAMES } from '../../core/options.ts';
import { nameMeantBy } from '../../platform/misspellings.ts';

const meant = (key) => nameMeantBy(key, OPTION_NAMES);

test('each option is found from its case, and from a letter that is lost, added or changed', (t) => {
  for (const name of OPTION_NAMES) {
    const slips = [name.toUpperCase(), name.slice(0, -1), `${name}x`, `${name.slice(0, -1)}q`];
    for (const slip of slips) t.is(meant(slip), name, slip);
    t.is(meant(name), undefined);
  }
});

test('two slips are found too, and three are not', (t) => {
  t.is(meant('errorStakc'), 'errorStack');
  t.is(meant('error_stacks'), 'errorStack');
  t.is(meant('rrorFeilds'), undefined);
  t.is(meant('cycles'), 'cyclic');
});

test('common words are no slips', (t) => {
  for (const word of ['callback', 'async', 'spec', 'src', 'signal', 'parse', 'maxWidth', '', '0']) {
    t.is(meant(word), undefined, word);
  }
});
