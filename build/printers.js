// Ways to print a chunk. They drop the comments, which reach users in the declarations.
import { minifySync } from 'oxc-minify';

const printer = (name, options) => ({
  name,
  renderChunk(source, { fileName }, { format }) {
    const { code, errors } = minifySync(fileName, source, { module: format === 'es', ...options });
    if (errors.length > 0) this.error(`${fileName}: ${errors[0].message}`);
    return code;
  },
});

/** Keeps every name and one statement a line. */
const readable = printer('readable', {
  compress: false,
  mangle: false,
  codegen: { removeWhitespace: false, asciiOnly: true },
});

const ANNOTATION = /[@#]__(PURE|NO_SIDE_EFFECTS)__/;

/** As {@link readable}, but leaves alone a module with annotations, which bundlers must see. */
export const shakable = {
  name: 'shakable',
  renderChunk(source, ...rest) {
    return ANNOTATION.test(source) ? null : readable.renderChunk.call(this, source, ...rest);
  },
};

// Errors and polyfills are known by the names of their classes.
const keepNames = { class: true, function: false };

export const minified = printer('minified', {
  compress: { target: 'es2022', keepNames },
  mangle: { keepNames, toplevel: true },
  codegen: { asciiOnly: true },
});

/** As {@link minified}, but a line for each function, since Node prints the line of an uncaught error. */
export const inLines = {
  name: 'in-lines',
  renderChunk(...parameters) {
    return minified.renderChunk
      .apply(this, parameters)
      .replace(/([;}])(function [\w$]+\()/g, '$1\n$2');
  },
};
