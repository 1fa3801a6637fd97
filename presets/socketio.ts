import type { Preset } from '../core/spec.js';
import { attachedBuffers } from '../channels/socketio/attachments.js';
import { escapedObjects } from '../channels/socketio/escaped-objects.js';
import { typedArraysSocketio } from '../channels/socketio/typed-arrays.js';
import { builtin } from './builtin.js';

/**
 * As `builtin`, but typed arrays and ArrayBuffers stay binary, so that socket.io sends them as
 * attachments. Use it with `encapsulate` and `revive`.
 */
export const socketio: Preset = [builtin, escapedObjects, attachedBuffers, typedArraysSocketio];

export default socketio;
