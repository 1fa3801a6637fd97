// Holds the public subpath. The source is with its channel.
export {
  typedArraysSocketio,
  typedArraysSocketio as default,
} from '../adapters/socketio/typed-arrays.js';
