// The web objects of an emulator or a package, which `postMessage` would strip to their fields.
// The types have names of their own, because they leave the runtime's own objects in the tree.
import { defineBuiltin } from '../../core/define-type.js';
import type { Spec, TypeSpecSet } from '../../core/spec.js';
import { isWebImitation } from '../../platform/imitations.js';
import { blob } from '../../types/blob.js';
import { dommatrix } from '../../types/dommatrix.js';
import { dompoint } from '../../types/dompoint.js';
import { domquad } from '../../types/domquad.js';
import { domrect } from '../../types/domrect.js';
import { filelist } from '../../types/filelist.js';
import { formData } from '../../types/form-data.js';
import { imagedata } from '../../types/imagedata.js';

function forImitations(base: unknown): Spec {
  const { test, matches, hints, replace, replaceAsync, revive } = base as Required<Spec>;
  return defineBuiltin<object, unknown>({
    matches,
    test: (value, state): value is object => test(value, state) && isWebImitation(value as object),
    freshLevels: hints.freshLevels,
    replace,
    replaceAsync,
    revive,
  });
}

function createTypes(): TypeSpecSet {
  const types = { ...blob, ...filelist, ...imagedata, ...dompoint, ...domrect, ...domquad };
  const posted = Object.entries({ ...types, ...dommatrix }).map(([name, spec]) => [
    `posted${name[0].toUpperCase()}${name.slice(1)}`,
    forImitations(spec),
  ]);
  // No platform clones a FormData, whoever made it.
  return { ...Object.fromEntries(posted), formData: formData.formData };
}

export const postedImitations: TypeSpecSet = /* @__PURE__ */ createTypes();
