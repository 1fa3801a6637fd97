import { createRequire } from 'node:module';
import missingExports from './subpaths.cjs';

const imported = await missingExports((specifier) => import(specifier));
const required = await missingExports(createRequire(import.meta.url));
console.log(JSON.stringify([...imported, ...required]));
