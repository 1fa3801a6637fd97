// A type without `create` needs its contents before its value exists, so a cycle through it may
// be unreadable. A writer finds that out while it writes, when the caller can still act on it.
import { NEVER_WAITS } from '../asynchrony.js';
import type { TypesonError } from '../errors.js';
import type { Call, Layer, Walk } from '../layer.js';
import { lacksCreate } from '../read/cycle.js';
import { orderSlots } from '../read/order.js';
import { readDocumentText, readDocumentTree } from '../read/read.js';
import { UNSEEN } from '../read/slot.js';
import { isRevivable, type Type } from '../type.js';
import type { Place } from './place.js';

/**
 * A quick test that spares most documents the trial. A cycle through one of the named types needs a
 * reference inside such a value, and a reference to a value around itself.
 */
function mayHaveCycle({ root, asynchrony }: Walk, typeNames: string[]): boolean {
  const isNamed = (name: string): boolean => typeNames.includes(name);
  /** By depth: the place at hand and those around it. */
  const around: Place[] = [];
  /** The depth of the outermost of those that has a named type. */
  let namedDepth = Infinity;
  let hasReferenceInside = false;
  // A walk that waits takes the places out of order, so its cycles may close sideways.
  let leadsBack = asynchrony !== NEVER_WAITS;
  for (let place: Place | undefined = root; place; place = place.next) {
    const { depth, names, target } = (around[place.depth] = place);
    if (depth <= namedDepth) {
      const hasName = typeof names === 'string' ? isNamed(names) : names?.some(isNamed);
      namedDepth = hasName ? depth : Infinity;
    }
    if (!target) continue;
    hasReferenceInside ||= namedDepth < Infinity;
    leadsBack ||= target.depth <= depth && around[target.depth] === target;
  }
  return hasReferenceInside && leadsBack;
}

/** Runs no reviver, unless the document has a cycle through a type without `create`. */
const cyclesOnly: Layer = {
  name: 'cyclesOnly',
  hooks: {
    revive: (next) => (reading) => {
      const hasCycle = orderSlots(reading).some(
        (step) => Array.isArray(step) && step.some(lacksCreate),
      );
      for (const slot of [...reading.slots, ...reading.references]) {
        slot.searchIndex = UNSEEN;
        // The trial cannot wait, and must not end here, so a list stands for such a value.
        if (slot.type?.reviveAsync && !slot.type.revive)
          slot.type = { ...slot.type, revive: (payload) => [payload] };
      }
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
    const needsTrial = mayHaveCycle(walk, names);
    const document = toDocument(walk, space);
    if (needsTrial) refuseUnreadableCycle(walk, document);
    return document;
  };
}
