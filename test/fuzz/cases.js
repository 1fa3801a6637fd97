import { padded } from '../support/padding.js';
import { longTexts, replicatorTexts, shortTexts } from './corpus.js';
import { mutateText } from './mutate-text.js';
import { mutateTree } from './mutate-tree.js';
import { damagedPictureText } from './pictures.js';
import { createRandom } from './random.js';

/** Gives the damaged text of that number. */
export function caseText(seed, number) {
  const random = createRandom(seed, number);
  if (number % 30 === 29) return damagedPictureText(random);
  let text = random.pick(
    random.oneIn(500) ? longTexts : random.oneIn(12) ? replicatorTexts : shortTexts,
  );
  const treeChanges = random.below(4);
  for (let count = 0; count < treeChanges; count++) text = mutateTree(random, text);
  if (treeChanges === 0 || random.oneIn(10)) {
    do text = mutateText(random, text);
    while (random.oneIn(3));
  }
  return random.oneIn(4) ? text : padded(text);
}
