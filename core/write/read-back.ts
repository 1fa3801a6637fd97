// A type without `create` needs its contents before its value exists, so a cycle through it may
// be unreadable. A codec finds that out while it writes, when the caller can still act on it.
import { NEVER_WAITS } from '../asynchrony.js';
import type { TypesonError } from '../errors.js';
import type { Call, Layer, Walk } from '../layer.js';
import { lacksCreate } from '../read/cycle.js';
import { orderSlots } from '../read/order.js';
import { readDocumentText, readDocumentTree } from '../read/read.js';
import { UNSEEN } from '../read/slot.js';
import { isRevivable, type Type } from '../type.js';
import { namesOf, type Place } from './place.js';

/** Tells whether a reference lies inside a value of one of the named types, as each cycle needs. */
function hasReferenceInside({ root }: Walk, typeNames: string[]): boolean {
  /** The depth of the outermost such value around the place at hand. */
  let openDepth = Infinity;
  for (let place: Place | undefined = root; place; place = place.next) {
    if (place.depth <= openDepth) {
      const opens = place.names && namesOf(place).some((name) => typeNames.includes(name));
      openDepth = opens ? place.depth : Infinity;
    }
    if (openDepth < Infinity && place.target) return true;
  }
  return false;
}

/** Runs no reviver, unless the document has a cycle through a type without `create`. */
const cyclesOnly: Layer = {
  name: 'cyclesOnly',
  hooks: {
    revive: (next) => (reading) => {
      const hasCycle = orderSlots(reading).some(
        (step) => Array.isArray(step) && step.some(lacksCreate),
      );
      for (const slot of [...reading.slots, ...reading.references]) slot.searchIndex = UNSEEN;
      return hasCycle ? next(reading) : { result() {} };
    },
  },
};

/** Throws the `CYCLE` error that reading the document of a walk would end in, if any. */
function refuseUnreadableCycle({ engine, options, isText }: Walk, document: unknown): void {
  const pipeline = engine.pipelines[isText ? 'text' : 'tree'].with(cyclesOnly);
  const call: Call = {
    engine: { ...engine, pipelines: { text: pipeline, tree: pipeline } },
    options,
    asynchrony: NEVER_WAITS,
  };
  try {
    (isText ? readDocumentText : readDocumentTree)(call, document as string).result();
  } catch (error) {
    // A writer need not be able to run its revivers, so any other failure proves nothing.
    if ((error as TypesonError | undefined)?.code === 'CYCLE') throw error;
  }
}

/** Makes the document of a finished walk, as `toText` and `toTree` do. */
type ToDocument<Document> = (walk: Walk, space?: unknown) => Document;

/** Makes `toDocument` refuse unreadable cycles. Where no type can cause one, that costs nothing. */
export function withCycleCheck<Document>(
  types: Type[],
  toDocument: ToDocument<Document>,
): ToDocument<Document> {
  // The package's own types without `create` hold nothing that could lead back to them.
  const names = types.flatMap((type) =>
    isRevivable(type) && !type.create && !type.hasPureReviver ? type.name : [],
  );
  if (names.length === 0) return toDocument;
  return (walk, space) => {
    // The layout turns the references into text, so they are looked for first.
    const mayHaveCycle = hasReferenceInside(walk, names);
    const document = toDocument(walk, space);
    if (mayHaveCycle) refuseUnreadableCycle(walk, document);
    return document;
  };
}
