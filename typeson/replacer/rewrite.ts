// Applies the second argument of `stringify` to a finished walk. docs/replacers.md has the rules.
import type { Layer, Walk } from '../../core/layer.js';
import { pathCostOf } from '../../core/write/path-cost.js';
import { keysOf } from '../../types/state-flags/layer.js';
import type { JsonReplacer } from '../json-arguments.js';
import { untypeBroken } from './edited-payloads.js';
import { allowedKeys, type Replacer } from './json-steps.js';
import { originsOf } from './origins.js';
import { runPass } from './pass.js';
import { runQuickPass } from './quick-pass.js';
import { copiesOf } from './shown.js';
import { settleDoubts } from './trials.js';
import { Twins } from './twins.js';

function rewrite(walk: Walk, replacer: NonNullable<JsonReplacer>): void {
  const keyList = Array.isArray(replacer) ? allowedKeys(replacer) : undefined;
  const { symbols } = keysOf(walk);
  const copies = keyList ? new Map() : copiesOf(walk.root);
  const twins = keyList ? undefined : new Twins(walk.root, copies, replacer as Replacer);
  const answers =
    symbols.lists.size > 0 ? { count: 0, others: [] } : runQuickPass(walk, keyList, copies, twins);
  if (!answers) return;

  const origins = originsOf(walk.root, keyList ? copiesOf(walk.root) : copies);
  const pass = runPass(walk, origins, keyList ?? twins!.ask, { symbols, twins, answers });
  settleDoubts(walk, origins, replacer as Replacer, pass);
  walk.root = pass.root;
  untypeBroken(pass.edited, walk);
  walk.pathCost = pathCostOf(walk.root);
}

/** The layer for the second argument of `stringify`, which is its state. */
export const replacerLayer: Layer<NonNullable<JsonReplacer>> = {
  name: 'replacer',
  hooks: {
    afterWalk: (next) => (walk) => {
      next(walk);
      rewrite(walk, walk.stateOf(replacerLayer));
    },

    // Skips the splicing of base64, since what is left of a payload may need JSON's escapes.
    stringify: () => (_walk, data) => JSON.stringify(data),
  },
};
