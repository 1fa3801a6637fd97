/**
 * Every layer, from the innermost to the outermost. When two layers hook one step, the later one
 * runs first, and calls the earlier one as its `next`. docs/architecture.md says what each does.
 */
export const LAYER_ORDER = [
  // What a codec and the class add to the bare engine. `jsonRules` replaces the engine's own rules
  // for untyped values, and with them those of `visitedHoles`.
  'missingLayers',
  'cyclesOnly',
  'standIns',
  'olderDocuments',
  'olderRootKey',
  'classPriority',
  'visitedHoles',
  'jsonRules',
  'uncyclic',
  'stateFlags',
  'observer',

  // What types bring along. They see each value before the observer reports it.
  'instances',
  'base64',
  'textAttachments',
  'clonedValues',
  'errorWatch',
  'streamDraft',

  // These write the layout in their own way, so the layers that build on the layout follow them.
  'symbolKeys',
  'opaqueValues',
  'attachments',
  'lookAlike',
  'bufferMarks',

  // These catch what any of the above throws.
  'omission',
  'streamErrors',
  'insideErrors',
  'errorOmission',

  // These need the walk as all others have left it.
  'replacer',
  'rootOnly',
] as const;

export type LayerName = (typeof LAYER_ORDER)[number];
