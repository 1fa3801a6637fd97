/** Runs a function while a global is missing. */
export function without(name, run) {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, name);
  delete globalThis[name];
  try {
    return run();
  } finally {
    if (descriptor) Object.defineProperty(globalThis, name, descriptor);
  }
}
