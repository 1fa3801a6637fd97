// The one method of the language that typeson-registry 15.3 needs and Node 20 lacks.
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
