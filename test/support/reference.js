// The published typeson-registry, which on Node 20 lacks only this method of the language.
const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
if (!iteratorPrototype.toArray) {
  Object.defineProperty(iteratorPrototype, 'toArray', {
    writable: true,
    configurable: true,
    value() {
      return [...this];
    },
  });
}

export * as theirs from 'typeson-registry';
