import { join, resolve } from 'node:path';

export const outDir = resolve(process.env.TYPEKEEP_OUT_DIR ?? 'dist');

/** Where the first build puts a path of the source, such as `types/date.ts`. */
export const compiled = (path) => join(outDir, 'esm', path.replace(/\.ts$/, '.js'));
