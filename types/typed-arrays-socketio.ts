// Holds the public subpath. The source is with its channel.
export {
  typedArraysSocketio,
  typedArraysSocketio as default,
} from '../channels/socketio/typed-arrays.js';
