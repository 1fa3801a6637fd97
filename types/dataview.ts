import type { TypeSpecSet } from '../core/spec.js';
import { viewSpec } from './binary/view-spec.js';

/** Keeps DataViews, with their window and the buffer that they share. */
export const dataview: TypeSpecSet = { dataview: viewSpec('DataView') };

export default dataview;
