// Starts each kind of server in a process of its own, with the routes of projects/routes.js.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { modules } from '../hosts/packages.js';
import { runtimes } from '../release/runtimes.js';
import { ensureInstalled } from '../support/packages.js';

const folder = fileURLToPath(new URL('projects', import.meta.url));
ensureInstalled(folder);

/** Runs a command that prints `{"port": …}` once it listens. */
async function start([command, ...args]) {
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const child = spawn(command, args, { cwd: folder, env });
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const exit = once(child, 'exit');
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exit]);
  if (typeof line !== 'string') throw new Error(`The server did not start.\n${log}`);
  return {
    origin: `http://127.0.0.1:${JSON.parse(line).port}`,
    log: () => log,
    stop: () => child.kill('SIGKILL') && exit,
  };
}

async function startWorkerd() {
  const { default: binary, compatibilityDate } = createRequire(`${modules}/`)('workerd');
  const work = mkdtempSync(join(tmpdir(), 'typekeep-'));
  buildSync({
    entryPoints: [join(folder, 'worker.js')],
    bundle: true,
    format: 'esm',
    outfile: join(work, 'worker.js'),
  });
  const config = `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (
        modules = [(name = "worker.js", esModule = embed "worker.js")],
        compatibilityDate = "${compatibilityDate}",
      ))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`;
  writeFileSync(join(work, 'config.capnp'), config);
  try {
    return await start([binary, 'serve', join(work, 'config.capnp'), '--control-fd=1']);
  } finally {
    rmSync(work, { recursive: true });
  }
}

const script = (runtime, name) => () => start([...runtime, 'serve.js', name]);

export const servers = {
  "Node 20's http": script(runtimes['Node 20'], 'http'),
  "Node 26's http": script(runtimes['Node 26'], 'http'),
  Express: script([process.execPath], 'express'),
  Hono: script([process.execPath], 'hono'),
  'Bun.serve': script(runtimes.Bun, 'bun'),
  'Deno.serve': script([...runtimes.Deno, '--allow-net=127.0.0.1'], 'deno'),
  workerd: startWorkerd,
};
