import type { Preset } from '../../core/spec.js';
import { attachedBuffers } from './attachments.js';
import { escapedObjects } from './escaped-objects.js';
import { typedArraysSocketio } from './typed-arrays.js';
import { builtin } from '../../presets/builtin.js';

/**
 * As `builtin`, but typed arrays and ArrayBuffers stay binary, so that socket.io sends them as
 * attachments. Use it with `encapsulate` and `revive`.
 */
export const socketio: Preset = [builtin, escapedObjects, attachedBuffers, typedArraysSocketio];
