import { valueError } from '../../core/errors.js';
import { check } from '../../core/payload.js';

function randomUuid(): string {
  // `crypto.randomUUID` exists in secure contexts only.
  const nibbles = crypto.getRandomValues(new Uint8Array(36));
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, (_, index: number) =>
    (nibbles[index] & 15).toString(16),
  );
}

/** Values that documents name by an unguessable id. They stay alive as long as the module. */
export class LiveValues<Value> {
  readonly #ids = new Map<Value, string>();
  readonly #values = new Map<string, Value>();

  idOf(value: Value): string {
    let id = this.#ids.get(value);
    if (id === undefined) {
      this.#ids.set(value, (id = randomUuid()));
      this.#values.set(id, value);
    }
    return id;
  }

  get(id: unknown): Value {
    check(typeof id === 'string', 'the id of a live value');
    const value = this.#values.get(id);
    if (value !== undefined) return value;
    throw valueError('BAD_REFERENCE', 'The value lives only in the process or page that wrote it.');
  }
}
