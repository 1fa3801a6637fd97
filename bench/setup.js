// Installs the peers if they are missing, and builds the package.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const here = new URL('.', import.meta.url);
if (!existsSync(new URL('node_modules', here))) execSync('npm ci', { cwd: here, stdio: 'inherit' });
execSync('npm run --silent build', { cwd: new URL('..', here), stdio: 'inherit' });
