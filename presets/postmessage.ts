// Holds the public subpath. The source is with its channel.
export { postmessage, postmessage as default } from '../adapters/post-message/preset.js';
