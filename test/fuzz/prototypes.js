// Notices a change to a global class or its prototype.

const classes = Object.getOwnPropertyNames(globalThis)
  .filter((name) => /^[A-Z]/.test(name))
  .map((name) => globalThis[name]);
const watched = classes
  .flatMap((Class) => [Class, Class?.prototype])
  .filter((each) => Object(each) === each);

function stateOf(object) {
  const state = [Object.getPrototypeOf(object), Object.isExtensible(object)];
  for (const key of Reflect.ownKeys(object)) {
    const { value, get, set } = Object.getOwnPropertyDescriptor(object, key);
    state.push(key, value, get, set);
  }
  return state;
}

/** Gives a function that names the first object to have changed since this call, if any has. */
export function watchPrototypes() {
  const states = watched.map(stateOf);
  return () => {
    const changed = watched.find((object, index) => {
      const state = stateOf(object);
      return (
        state.length !== states[index].length ||
        state.some((item, at) => !Object.is(item, states[index][at]))
      );
    });
    return changed && (changed.name ?? `${changed.constructor.name}.prototype`);
  };
}
