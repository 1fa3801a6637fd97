// Holds the public subpath. The source is with its channel.
export { socketio, socketio as default } from '../adapters/socketio/preset.js';
