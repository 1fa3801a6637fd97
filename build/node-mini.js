// `typekeep/mini` for Node: one file for `require` and one for `import`, and neither loads another.
// Importing CommonJS would double mini's time to start in Node 20. Two copies do no harm,
// since mini has no state, if each one's error class knows the other's errors.
import { compiledPath } from './compile.js';
import { write } from './output.js';
import { readable } from './printers.js';

export const MINI = 'mini/index.ts';

const SHARED_ERROR_CLASS = `
  import { TypesonError as OwnError } from './typeson-error.js';
  const BRAND = Symbol.for('typekeep.mini.TypesonError');
  Object.defineProperty(OwnError.prototype, BRAND, { value: true });
  Object.defineProperty(OwnError, Symbol.hasInstance, {
    value(value) {
      return this === OwnError ? BRAND in Object(value) : this.prototype.isPrototypeOf(value);
    },
  });`;

const shareErrorClass = {
  name: 'share-error-class',
  transform: (code, path) => (path === compiledPath(MINI) ? code + SHARED_ERROR_CLASS : null),
};

export async function writeNodeMini(link) {
  const linked = await link([MINI], [shareErrorClass]);
  for (const [format, path] of [
    ['cjs', 'cjs/mini/index.js'],
    ['es', 'cjs/mini/index.mjs'],
  ]) {
    const { output } = await linked.generate({ format, generatedCode: 'es2015' });
    write(path, readable(output[0].code, format));
  }
}
