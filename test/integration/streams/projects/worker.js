import { respond } from './routes.js';

/** Longer than any one scenario takes. */
const LIFETIME = 60_000;

export default {
  fetch(request, bindings, context) {
    // Without this, workerd drops a request whose client has left, and runs none of its code again.
    context.waitUntil(new Promise((resolve) => setTimeout(resolve, LIFETIME)));
    return respond(request);
  },
};
