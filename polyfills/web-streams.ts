import { defineOwn } from '../platform/objects.js';
import { nodeModule } from './support/node.js';

/** jsdom has no streams, and Jest hides Node's. */
export function equipWebStreams(global: object): void {
  for (const [name, Class] of Object.entries(nodeModule('stream/web') ?? {})) {
    if (!(name in global)) defineOwn(global, name, Class, false);
  }
}
