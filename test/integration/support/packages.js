import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Installs a private package from its lockfile, unless that is done. Gives its `node_modules`. */
export function ensureInstalled(folder) {
  const modules = join(folder, 'node_modules');
  // npm writes this file last, so an install that broke off does not count.
  if (!existsSync(join(modules, '.package-lock.json'))) {
    execSync('npm ci --include=dev', { cwd: folder, stdio: 'inherit' });
  }
  return modules;
}
