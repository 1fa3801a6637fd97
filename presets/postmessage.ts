import type { Preset } from '../core/spec.js';
import { channelBuffers } from '../channels/channel-buffers.js';
import { postedContainers } from '../channels/post-message/posted-containers.js';
import { postedErrors } from '../channels/post-message/posted-errors.js';
import { postedFiles } from '../channels/post-message/posted-files.js';
import { postedImitations } from '../channels/post-message/posted-imitations.js';
import { postedUndefined } from '../channels/post-message/posted-undefined.js';
import { headers } from '../types/headers.js';
import { temporal } from '../types/temporal.js';
import { urlSearchParams } from '../types/url-search-params.js';
import { url } from '../types/url.js';

/**
 * For trees that go through `postMessage` or into IndexedDB. It adds what the platform would lose:
 * whole errors, Buffers, URLs, Headers, FormData, Temporal values, the web objects of an emulator,
 * and the classes that are registered after it.
 * All that the platform clones itself stays as it is, `undefined` and shared objects included.
 */
export const postmessage: Preset = [
  postedUndefined,
  channelBuffers,
  postedContainers,
  postedImitations,
  postedFiles,
  url,
  urlSearchParams,
  headers,
  temporal,
  postedErrors,
];

export default postmessage;
