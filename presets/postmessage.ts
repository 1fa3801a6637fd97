import type { Preset } from '../core/spec.js';
import { channelBuffers } from '../channels/channel-buffers.js';
import { postedContainers } from '../channels/post-message/posted-containers.js';
import { postedErrors } from '../channels/post-message/posted-errors.js';
import { undef } from '../types/undef.js';

/**
 * For `encapsulate` and `revive` around `postMessage` or IndexedDB. Errors cross whole, but for the
 * parts that cannot be cloned, and so do Buffers and the classes that are registered after it.
 * Dates, bytes, Blobs and all else that the platform clones itself are left to it.
 */
export const postmessage: Preset = [undef, channelBuffers, postedContainers, postedErrors];

export default postmessage;
