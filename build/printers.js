// Two ways to print code. Both drop the comments, which reach users in the declarations.
import { minifySync } from 'oxc-minify';

const printer = (options) => (source, format) => {
  // V8 stores and scans a text that is all ASCII at one byte a character.
  const codegen = { asciiOnly: true, ...options.codegen };
  const settings = { ...options, codegen, module: format === 'es' };
  const { code, errors } = minifySync('chunk.js', source, settings);
  if (errors.length > 0) throw new Error(`${errors[0].message}\n${errors[0].codeframe}`);
  return code;
};

/** Keeps every name, and a line for each statement, for stack traces and debuggers. */
export const readable = printer({
  compress: false,
  mangle: false,
  codegen: { removeWhitespace: false },
});

// Errors and polyfills are known by the names of their classes.
const keepNames = { class: true, function: false };

export const minified = printer({
  compress: { target: 'es2022', keepNames },
  mangle: { toplevel: true, keepNames },
});
