// A user's project in a temporary folder, outside the repository.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { repositoryRoot } from '../support/server.js';

export const projects = fileURLToPath(new URL('projects', import.meta.url));
export const rootPackages = join(repositoryRoot, 'node_modules');
export const integrationPackages = join(repositoryRoot, 'test/integration/node_modules');

/** Node prints the line that threw, which in a minified package is all of it. */
const shortLines = (text) => text.replace(/^(.{500}).+/gm, '$1…');

/** Runs a program and gives its output, or throws with all that it printed. */
export function run(cwd, command, args, { timeout = 540_000, env = {} } = {}) {
  const options = { cwd, timeout, env: { ...process.env, FORCE_COLOR: '0', ...env } };
  return new Promise((resolve, reject) => {
    execFile(command, args, options, (error, stdout) =>
      error ? reject(new Error(shortLines(error.message + stdout))) : resolve(stdout),
    );
  });
}

export class Project {
  root = realpathSync(mkdtempSync(join(tmpdir(), 'typekeep-')));

  /** @param template A folder of `projects` to start from. */
  constructor(template) {
    this.write('package.json', '{"private": true}');
    if (template) cpSync(join(projects, template), this.root, { recursive: true });
  }

  #place(path) {
    const file = join(this.root, path);
    mkdirSync(dirname(file), { recursive: true });
    return file;
  }

  write(path, text) {
    writeFileSync(this.#place(path), text);
  }

  /** Copies a file or folder of the repository. */
  copy(path, target = path) {
    cpSync(join(repositoryRoot, path), this.#place(target), { recursive: true });
  }

  link(source, path) {
    symlinkSync(source, this.#place(path), 'junction');
  }

  /** Puts the built package where npm would install it under `name`. */
  addBuild(name = 'typekeep') {
    for (const path of ['package.json', 'dist']) this.copy(path, join('node_modules', name, path));
  }

  run(command, ...args) {
    return run(this.root, command, args);
  }

  node(...args) {
    return this.run(process.execPath, ...args);
  }

  /** Checks files, and the declarations that they import, under `strict`. Gives the complaints. */
  compile(files, compilerOptions) {
    const strict = {
      strict: true,
      pretty: false,
      noEmit: true,
      skipDefaultLibCheck: true,
      types: [],
    };
    const options = { ...strict, target: 'ES2022', ...compilerOptions };
    this.write('tsconfig.json', JSON.stringify({ files, compilerOptions: options }));
    return this.node(join(rootPackages, 'typescript/bin/tsc')).catch(({ message }) => message);
  }

  remove() {
    rmSync(this.root, { recursive: true });
  }
}
