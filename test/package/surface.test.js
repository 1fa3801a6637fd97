import test from 'ava';
import { entryPoints, specModules } from '../../entry-points.js';
import { exportsOf, namesOf, references } from './declarations.js';

const words = (text) => text.trim().split(/\s+/).sort();
const without = (names, others) => names.filter((name) => !others.includes(name)).sort();

// Each name in these lists is a promise for ever.
const CLONE = `
  clone registerCloneHook structuredClone unregisterCloneHook
  Cloneable Cloned CloneHook CloneHookInfo CloneOptions NamingStyle StructuredCloneable
  StructuredCloneOptions`;

const BEYOND_TYPESON = `
  parse parseAsync stringify stringifyAsync
  serialize deserialize createCodec Codec CodecOptions classType fieldsType everyday
  defineType TypeDefinition TypesonError TypesonErrorCode
  formData headers nullPrototype standard url urlSearchParams
  parseStream stringifyStream transferables
  base64Blobs fromStream toStream toResponse StreamOptions ResponseOptions
  Replicator ReplicatorTransform
  withSerializer Serializer TypedSerializer
  ${CLONE}`;

const POLYFILLS_BEYOND_TYPESON = `
  installPolyfills PolyfillOptions
  createImageBitmap FileList ImageData`;

for (const [reference, entry] of [
  ['typeson', 'index.ts'],
  ['registry', 'index.ts'],
  ['polyfills', 'polyfills/index.ts'],
]) {
  test(`${entry} has each value and type of ${references[reference]}`, (t) => {
    for (const kind of ['isValue', 'isType']) {
      const [theirs, ours] = [references[reference], entry].map((path) =>
        exportsOf(path).flatMap((exported) => (exported[kind] ? exported.name : [])),
      );
      t.true(theirs.length > 10);
      t.deepEqual(without(theirs, ours), []);
    }
  });
}

test('the entry points export nothing but what is listed', (t) => {
  const root = namesOf('index.ts');
  t.deepEqual(without(root, namesOf(references.registry)), words(BEYOND_TYPESON));
  t.deepEqual(namesOf('clone/index.ts').sort(), words(CLONE));
  const polyfills = namesOf('polyfills/index.ts');
  t.deepEqual(without(polyfills, namesOf(references.polyfills)), words(POLYFILLS_BEYOND_TYPESON));
  t.deepEqual(namesOf('polyfills/auto.ts'), []);
});

test('the module of a type or preset exports one thing, by name and as its default', (t) => {
  const root = namesOf('index.ts');
  for (const path of specModules) {
    const names = namesOf(path);
    t.true(names.length === 2 && names.includes('default'), `${path}: ${names}`);
    // typeson-registry keeps `proto` out of its root too.
    t.deepEqual(without(names, [...root, 'default', 'proto']), [], path);
  }
});

test('every public export has a doc comment', (t) => {
  const bare = entryPoints.flatMap((path) =>
    exportsOf(path).flatMap(({ name, doc }) => (doc ? [] : `${path}: ${name}`)),
  );
  t.deepEqual(bare, []);
});
