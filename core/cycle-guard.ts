import { valueError } from './errors.js';

/**
 * Notices a cycle in a depth-first walk that tracks no identities. It remembers the ancestors at
 * depths 1, 2, 4 and so on (Brent's method), so a cycle ends long before it fills the memory.
 */
export class CycleGuard {
  readonly #ancestors: object[] = [];

  constructor(private readonly advice: string) {}

  /** `depth` is 1 for the root. */
  enter(value: object, depth: number): void {
    if (depth > 1 && this.#ancestors[31 - Math.clz32(depth - 1)] === value) {
      throw valueError('CYCLE', `The value contains itself. ${this.advice}`);
    }
    if ((depth & (depth - 1)) === 0) this.#ancestors[31 - Math.clz32(depth)] = value;
  }
}
