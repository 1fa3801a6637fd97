// The steps of reading, as they are without any layer. layer.ts says what each is for.
import type { ReadSteps } from '../layer.js';
import { reviveCycle } from './cycle.js';
import { unregisteredType } from './mark.js';
import { markText, readText } from './read.js';
import { revive } from './revive.js';

export const readSteps: ReadSteps = {
  readText,
  markText,
  beforeMarking() {},
  mendNames: (_reading, _path, entry) => entry,
  seekMissing: () => undefined,
  typeForUnknown(_reading, name, path) {
    throw unregisteredType(name, path);
  },
  afterMarking() {},
  revive,
  reviveCycle: (_reading, cycle, revivers) => void reviveCycle(cycle, revivers),
  recover: () => false,
};
