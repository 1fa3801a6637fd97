import { defineOwn } from '../platform/objects.js';
import { nodeModule } from './support/node.js';

/** Older releases of jsdom lack the two text classes, and Jest hides Node's. */
export function equipTextCodecs(global: typeof globalThis): void {
  const util = nodeModule('util');
  if (!util) return;
  class TextEncoder extends util.TextEncoder {
    /** Node's array would fail `instanceof` in the window. */
    override encode(text?: string): Uint8Array<ArrayBuffer> {
      return new global.Uint8Array(super.encode(text));
    }
  }
  if (!global.TextEncoder) defineOwn(global, 'TextEncoder', TextEncoder, false);
  if (!global.TextDecoder) defineOwn(global, 'TextDecoder', util.TextDecoder, false);
}
